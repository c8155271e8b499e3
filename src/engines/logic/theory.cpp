#include "engines/logic/theory.hpp"

#include <algorithm>
#include <cmath>

#include "base/stop.hpp"
#include "cdcl/choices.hpp"
#include "cdcl/simplify.hpp"
#include "engines/logic/atom_literals.hpp"
#include "engines/logic/clark_completion.hpp"
#include "engines/logic/minimality.hpp"
#include "engines/logic/unfounded_sets.hpp"

namespace mcssolve::logic {
namespace {

using cdcl::Lit;

void add_completion(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                    Translation& translation, const std::stop_token& stop) {
  Theory& theory = translation.theory;
  // Most rules become one clause, and lend a literal to a second. Room that is not used takes no memory.
  std::size_t rules = 0;
  for (const model::ContextId context : contexts) rules += system.rules(context).size();
  const std::size_t literals =
      system.data().rules.literal_count() * rules / std::max(system.rule_count(), 1U);
  theory.formula.reserve(rules + rules / 8, literals + rules + rules / 8);
  ClarkCompletion completion(system, translation,
                             find_loops(system, contexts, translation.literals, theory.loops, stop), stop);
  for (const model::ContextId context : contexts) {
    completion.add(context);
    theory.formula.close_section();
  }
}

/// Atoms outside the translated contexts are constants, and so get none.
std::vector<cdcl::Hint> hints_of(const model::GroundSystem& system, const std::vector<Lit>& literals) {
  using Kind = cdcl::Hint::Kind;
  std::vector<cdcl::Hint> hints;
  for (const model::Heuristic& heuristic : system.data().directives.heuristics) {
    const Lit lit = literals[index(heuristic.atom)];
    const Lit condition = heuristic.condition
                              ? literals[index(heuristic.condition->atom())] ^ heuristic.condition->negated()
                              : cdcl::true_lit;
    if (lit.constant() || condition == cdcl::false_lit) continue;
    const auto add = [&](Kind kind, std::int32_t value) {
      hints.push_back({lit, condition, kind, value, heuristic.priority});
    };
    if (heuristic.modifier < model::Modifier::make_true) {
      add(static_cast<Kind>(heuristic.modifier), heuristic.value);
    } else {
      add(Kind::level, heuristic.value);
      add(Kind::sign, heuristic.modifier == model::Modifier::make_true ? 1 : -1);
    }
  }
  return hints;
}

Translation unsimplified(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                         Copies copies, const Settings& settings, const std::stop_token& stop) {
  Translation translation;
  translation.theory.settings = settings;
  translation.literals = atom_literals(system, contexts, copies, translation.theory.formula, stop);
  add_completion(system, contexts, translation, stop);
  return translation;
}

}  // namespace

/// Only the formula is simplified. Loops keep their atoms apart, so no equivalence can found an atom.
cdcl::Substitution simplify(Theory& theory, const std::stop_token& stop) {
  cdcl::Substitution substitution = cdcl::simplify(theory.formula, stop);
  for_each_lit_beside_formula(theory, [&](Lit& lit) { lit = substitution(lit); });
  std::erase_if(theory.hints, [](const cdcl::Hint& hint) { return hint.lit.constant(); });
  return substitution;
}

Translation complete(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                     const Settings& settings, const std::stop_token& stop) {
  return unsimplified(system, contexts, Copies::get_variables, settings, stop);
}

Translation translate(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                      const Settings& settings, const std::stop_token& stop) {
  Translation translation = unsimplified(system, contexts, Copies::share_literals, settings, stop);
  Theory& theory = translation.theory;

  const cdcl::Substitution substitution = simplify(theory, stop);
  cdcl::tighten_sums(theory.formula, stop);
  for (Lit& lit : translation.literals) lit = substitution(lit);

  theory.hints = hints_of(system, translation.literals);

  return translation;
}

std::unique_ptr<cdcl::Solver> make_solver(const Theory& theory, const std::stop_token& stop) {
  const std::uint32_t variables = theory.formula.variables();
  auto solver = std::make_unique<cdcl::Solver>(variables, theory.settings);
  solver->set_stop(stop);
  theory.formula.load(*solver);
  if (!theory.hints.empty()) solver->follow(theory.hints);

  if (!theory.loops.empty()) solver->add_propagator(std::make_unique<UnfoundedSets>(theory.loops, variables));
  auto lazy = std::make_unique<cdcl::LazyPropagator>(variables, solver->stop());
  for (const cdcl::LazyConstraint& constraint : theory.lazy) lazy->add(constraint);
  for (const Loop& loop : theory.loops) {
    if (!loop.head_cycle) continue;
    std::vector<Lit> awaited;
    for_each_lit(loop, [&](Lit lit) { awaited.push_back(lit); });
    lazy->add(std::make_unique<MinimalityChecker>(loop, theory.settings), awaited);
  }
  if (!lazy->empty()) solver->add_propagator(std::move(lazy));
  return solver;
}

}  // namespace mcssolve::logic
