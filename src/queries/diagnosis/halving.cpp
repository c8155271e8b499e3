#include "queries/diagnosis/halving.hpp"

#include <algorithm>
#include <utility>

#include "base/make_set.hpp"
#include "cdcl/preprocess/reduction.hpp"
#include "cdcl/theory/loader.hpp"
#include "engines/decompose/parts.hpp"

namespace mcssolve::diagnosis {
namespace {

using cdcl::Lit;
using cdcl::Outcome;

/// A theory, and its names for the literals that are examined.
struct Subproblem {
  cdcl::Theory theory;
  std::vector<Lit> lits;
};

/// Takes out of the subproblem, and returns, the constraints that have no connection to its literals.
cdcl::Theory take_unconnected(Subproblem& subproblem) {
  const decompose::ConstraintList constraints(subproblem.theory);
  const std::vector<bool> none(constraints.variable_count());
  std::vector<bool> is_examined = none;
  decompose::Part connected;
  decompose::Part unconnected;
  for (const Lit lit : subproblem.lits) {
    if (lit.constant()) continue;
    is_examined[index(lit.var())] = true;
    connected.variables.push_back(lit.var());
  }
  for (const decompose::Part& part : decompose::split(constraints, none, none)) {
    const bool connects =
        std::ranges::any_of(part.variables, [&](cdcl::Var var) { return is_examined[index(var)]; });
    decompose::Part& side = connects ? connected : unconnected;
    side.variables.insert(side.variables.end(), part.variables.begin(), part.variables.end());
    side.constraints.insert(side.constraints.end(), part.constraints.begin(), part.constraints.end());
  }
  make_set(connected.variables);
  for (Lit& lit : subproblem.lits) {
    if (lit.constant()) continue;
    const auto position =
        std::ranges::lower_bound(connected.variables, lit.var()) - connected.variables.begin();
    lit = decompose::local(static_cast<std::size_t>(position)) ^ lit.negated();
  }
  cdcl::Theory taken = constraints.extract(unconnected.constraints, unconnected.variables);
  subproblem.theory = constraints.extract(connected.constraints, connected.variables);
  return taken;
}

class Halving {
 public:
  Halving(std::size_t total, Spares spares, std::uint64_t budget, std::stop_token stop)
      : total_(total), spares_(spares), budget_(budget), stop_(std::move(stop)) {}

  /// Fills in `needs`, which has an entry for each of `lits`. The depth of recursion is logarithmic.
  void examine(const cdcl::Theory& theory, std::span<const Lit> given, std::span<const Lit> lits,
               std::span<Need> needs) {
    if (gave_up_) return;
    Subproblem subproblem = reduced(theory, given, lits);
    const Outcome unconnected = solve(*cdcl::make_solver(take_unconnected(subproblem), stop_), {});
    if (unconnected == Outcome::refuted) std::ranges::fill(needs, Need::spare);
    if (unconnected != Outcome::model) return;

    // Where reducing gains little, smaller halves would only repeat it. The first call has had no half to
    // assume.
    const ReasonSettings& settings = theory.settings.reasons;
    const std::uint64_t before = theory.formula.variables();
    const std::uint64_t after = subproblem.theory.formula.variables();
    const bool may_shrink =
        needs.size() == total_ || 100 * after <= (100 - settings.least_halving_gain) * before;
    if (may_shrink && lits.size() > settings.largest_unhalved) {
      examine_halves(subproblem, needs);
    } else {
      examine_each(subproblem, needs);
    }
  }

 private:
  [[nodiscard]] Subproblem reduced(const cdcl::Theory& theory, std::span<const Lit> given,
                                   std::span<const Lit> lits) const {
    Subproblem subproblem{theory, {}};
    for (const Lit lit : given) subproblem.theory.formula.add_clause({lit});
    const preprocess::Reduction reduction(subproblem.theory, lits, stop_);
    for (const Lit lit : lits) subproblem.lits.push_back(reduction.image(lit));
    return subproblem;
  }

  void examine_halves(const Subproblem& subproblem, std::span<Need> needs) {
    const std::size_t half = needs.size() / 2;
    for (const auto& [first, count] :
         {std::pair(std::size_t{0}, half), std::pair(half, needs.size() - half)}) {
      examine(subproblem.theory, others(subproblem, needs, first, count),
              std::span(subproblem.lits).subspan(first, count), needs.subspan(first, count));
    }
  }

  void examine_each(const Subproblem& subproblem, std::span<Need> needs) {
    const auto solver = cdcl::make_solver(subproblem.theory, stop_);
    for (std::size_t i = 0; i < needs.size(); ++i) {
      const Outcome outcome = solve(*solver, others(subproblem, needs, i, 1));
      if (outcome == Outcome::out_of_budget) return;
      needs[i] = outcome == Outcome::model ? Need::needed : Need::spare;
    }
  }

  /// The literals that hold while `count` of them are examined, from `first` on.
  [[nodiscard]] std::vector<Lit> others(const Subproblem& subproblem, std::span<const Need> needs,
                                        std::size_t first, std::size_t count) const {
    std::vector<Lit> lits;
    for (std::size_t i = 0; i < needs.size(); ++i) {
      const bool is_examined = first <= i && i < first + count;
      const bool has_left = spares_ == Spares::leave && needs[i] == Need::spare;
      if (!is_examined && !has_left) lits.push_back(subproblem.lits[i]);
    }
    return lits;
  }

  Outcome solve(cdcl::Solver& solver, std::span<const Lit> assumptions) {
    const Outcome outcome = solver.solve(assumptions, solver.after(budget_));
    gave_up_ = outcome == Outcome::out_of_budget;
    return outcome;
  }

  std::size_t total_;  // of the examined literals
  Spares spares_;
  std::uint64_t budget_;
  std::stop_token stop_;
  bool gave_up_ = false;
};

}  // namespace

std::vector<Need> needs_by_halving(const cdcl::Theory& theory, std::span<const Lit> given,
                                   std::span<const Lit> examined, Spares spares, std::uint64_t budget,
                                   const std::stop_token& stop) {
  std::vector<Need> needs(examined.size(), Need::unknown);
  Halving(examined.size(), spares, budget, stop).examine(theory, given, examined, needs);
  return needs;
}

}  // namespace mcssolve::diagnosis
