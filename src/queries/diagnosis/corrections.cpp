#include "queries/diagnosis/corrections.hpp"

#include <utility>
#include <vector>

#include "cdcl/theory/loader.hpp"
#include "engines/portfolio/portfolio.hpp"

namespace mcssolve::diagnosis {
namespace {

using cdcl::Lit;
using cdcl::Outcome;

/// The clause that one of these demands fails.
std::vector<Lit> one_fails(const DemandLits& own, const Subset& subset) {
  std::vector<Lit> clause = own.of(subset);
  for (Lit& lit : clause) lit = ~lit;
  return clause;
}

/// Constraints that leave just those solutions of a failing part that fail the fewest demands. They start
/// with the variables of the part.
cdcl::Formula fewest_failures(const Demands::Part& part, const std::stop_token& stop) {
  cdcl::Theory theory = part.theory;
  theory.formula.add_clause(one_fails(part.own, part.on_all.core));
  std::vector<cdcl::WeightedLit> terms;
  for (const Lit lit : part.own.lits) terms.push_back({~lit, 1});
  portfolio::Portfolio portfolio({.theory = theory, .objective = cdcl::Objective::of(std::move(terms))},
                                 {.stop = stop});
  portfolio.run(cdcl::unlimited);
  cdcl::Formula constraints(theory.formula.variables());
  portfolio.restrict(constraints);
  return constraints;
}

}  // namespace

/// A smallest correction of the whole takes a smallest one of each part.
Corrections::Corrections(Demands& demands, std::span<const Demands::Part> failing, Wanted wanted)
    : demands_(demands), own_(demands.all()) {
  cdcl::Theory theory = demands.theory();
  std::vector<bool> may_fail(own_.demands.size(), wanted == Wanted::minimal);
  for (const Demands::Part& part : failing) {
    theory.formula.add_clause(one_fails(own_, part.on_all.core));
    if (wanted == Wanted::minimal) continue;
    theory.formula.append(fewest_failures(part, demands.stop()), part.in_whole);
    for (const std::uint32_t demand : part.own.demands) may_fail[demand] = true;
  }
  for (const std::uint32_t demand : own_.demands) {
    if (!may_fail[demand]) theory.formula.add_clause({own_.lits[demand]});
  }
  start(theory);
}

Corrections::Corrections(Demands& demands, const Demands::Part& part, Wanted wanted)
    : demands_(demands), own_(part.own) {
  cdcl::Theory theory = part.theory;
  theory.formula.add_clause(one_fails(own_, part.on_all.core));
  if (wanted == Wanted::smallest) theory.formula.append(fewest_failures(part, demands.stop()));
  start(theory);
}

void Corrections::start(const cdcl::Theory& theory) {
  solver_ = cdcl::make_solver(theory, demands_.stop());
  solver_->decide_first(own_.lits);
}

/// Where the search is stuck, symmetry may refute the demands that it has decided on.
std::optional<Subset> Corrections::next() {
  for (std::uint64_t steps = demands_.patience();;) {
    const Outcome outcome = solver_->solve({}, solver_->after(steps));
    if (outcome == Outcome::model) return own_.having(solver_->trail(), cdcl::Value::no);
    if (outcome == Outcome::refuted) return std::nullopt;
    const std::optional<Check> check =
        demands_.check_by_symmetry(own_.having(solver_->trail(), cdcl::Value::yes));
    if (check && check->refuted) {
      solver_->add_clause(one_fails(own_, check->core));
    } else {
      steps *= demands_.settings().budget_growth;
    }
  }
}

void Corrections::exclude(const Subset& correction) { solver_->add_clause(own_.of(correction)); }

}  // namespace mcssolve::diagnosis
