#include "diagnosis/diagnosis.hpp"

#include <mcssolve/errors.hpp>
#include <utility>

#include "diagnosis/selectors.hpp"
#include "logic/theory.hpp"
#include "solve/belief_view.hpp"

namespace mcssolve::diagnosis {
namespace {

using cdcl::Lit;

/// Lists the subset-minimal sets of true selectors while `report(set)` returns true. Returns whether they are
/// all.
template <class Report>
bool list_minimal_sets(cdcl::Solver& solver, const std::vector<Lit>& selectors, Report report) {
  std::vector<Lit> clause;
  clause.reserve(selectors.size());
  for (const Lit selector : selectors) clause.push_back(~selector);
  solver.decide_first(clause);
  std::vector<std::uint32_t> chosen;
  while (solver.solve() == cdcl::Outcome::model) {
    chosen.clear();
    clause.clear();
    for (std::uint32_t i = 0; i < selectors.size(); ++i) {
      if (solver.trail().is_false(selectors[i])) continue;
      chosen.push_back(i);
      clause.push_back(~selectors[i]);
    }
    if (!report(chosen)) return chosen.empty();
    solver.add_clause(clause);
  }
  return true;
}

/// With selectors, contexts do not depend on each other, so halving finds those that fail on their own.
std::vector<std::string> inconsistent_contexts(const model::GroundSystem& system, const solve::Scope& scope,
                                               const std::stop_token& stop) {
  std::vector<std::string> names;
  for (std::vector<std::span<const model::ContextId>> suspects{scope.contexts}; !suspects.empty();) {
    const auto contexts = suspects.back();
    suspects.pop_back();
    const auto solver = logic::make_solver(logic::translate(system, contexts, Settings(), stop).theory, stop);
    if (solver->solve() == cdcl::Outcome::model) continue;
    if (contexts.size() == 1) {
      names.push_back(system.name(contexts[0]));
    } else {
      suspects.insert(suspects.end(),
                      {contexts.subspan(contexts.size() / 2), contexts.first(contexts.size() / 2)});
    }
  }
  return names;
}

void run(const model::GroundSystem& original, const OnDiagnosis& on_diagnosis,
         const OnExplanation& on_explanation, const DiagnosisOptions& options, DiagnosisSummary& summary) {
  const Selectors selectors(original, solve::make_scope(original, options.root), options.stop);
  const model::GroundSystem& system = selectors.system();
  const solve::Scope scope = solve::make_scope(system, options.root);
  const logic::Translation translation = logic::translate(system, scope.contexts, Settings(), options.stop);
  const auto solver = logic::make_solver(translation.theory, options.stop);
  solve::BeliefView view(system, scope, translation.literals);

  // The second solver has a variable for each selector, and a clause for each diagnosis to hit.
  cdcl::Solver hitting;
  hitting.set_stop(options.stop);
  std::vector<Lit> in_diagnosis;
  std::vector<Lit> in_explanation;
  for (const model::Atom atom : selectors.atoms()) {
    in_diagnosis.push_back(translation.literals[index(atom)]);
    if (on_explanation) in_explanation.push_back(hitting.add_variable());
  }

  const auto wanted = [&](std::uint64_t listed) { return options.limit == 0 || listed < options.limit; };
  bool withheld = false;
  bool all = list_minimal_sets(*solver, in_diagnosis, [&](const std::vector<std::uint32_t>& chosen) {
    summary.result = chosen.empty() ? Result::satisfiable : Result::unsatisfiable;
    withheld = !wanted(summary.diagnoses);
    if (!withheld) {
      ++summary.diagnoses;
      auto [remove, force] = selectors.rule_names(chosen);
      if (on_diagnosis)
        on_diagnosis({std::move(remove), std::move(force)}, view.showing(solver->trail().values()));
    }
    if (!on_explanation) return wanted(summary.diagnoses);
    std::vector<Lit> clause;
    clause.reserve(chosen.size());
    for (const std::uint32_t selector : chosen) clause.push_back(in_explanation[selector]);
    hitting.add_clause(clause);
    return true;
  });
  if (summary.diagnoses == 0) {
    summary.result = Result::unsatisfiable;
    summary.inconsistent_contexts = inconsistent_contexts(system, scope, options.stop);
  }
  if (on_explanation) {
    all = list_minimal_sets(hitting, in_explanation, [&](const std::vector<std::uint32_t>& chosen) {
      auto [keep, unforced] = selectors.rule_names(chosen);
      ++summary.explanations;
      on_explanation({std::move(keep), std::move(unforced)});
      return wanted(summary.explanations);
    });
  }
  summary.exhausted = all && !withheld;
}

}  // namespace

DiagnosisSummary diagnose(const model::GroundSystem& system, const OnDiagnosis& on_diagnosis,
                          const OnExplanation& on_explanation, const DiagnosisOptions& options) {
  DiagnosisSummary summary;
  try {
    run(system, on_diagnosis, on_explanation, options, summary);
  } catch (const Stopped&) {
    if (!options.stop.stop_requested()) throw;
    summary.stopped = true;
  }
  return summary;
}

}  // namespace mcssolve::diagnosis
