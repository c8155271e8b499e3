#include "engines/logic/translation.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "base/stop.hpp"
#include "cdcl/formula/choices.hpp"
#include "cdcl/formula/simplify.hpp"
#include "engines/logic/atom_literals.hpp"
#include "engines/logic/clark_completion.hpp"

namespace mcssolve::logic {
namespace {

using cdcl::Lit;

void add_completion(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                    Translation& translation, const std::stop_token& stop) {
  cdcl::Theory& theory = translation.theory;
  // Most rules become one clause, and lend a literal to a second. Room that is not used takes no memory.
  std::size_t rules = 0;
  for (const model::ContextId context : contexts) rules += system.rules(context).size();
  const std::size_t literals =
      system.data().rules.literal_count() * rules / std::max(system.rule_count(), 1U);
  theory.formula.reserve(rules + rules / 8, literals + rules + rules / 8);
  std::vector<Loop> loops;
  std::vector<LoopPlace> places = find_loops(system, contexts, translation.literals, loops, stop);
  ClarkCompletion completion(system, translation, loops, std::move(places), stop);
  for (const model::ContextId context : contexts) completion.add(context);
  for (Loop& loop : loops) theory.constraints.push_back(std::make_shared<const Loop>(std::move(loop)));
}

/// Equivalent atoms share a variable, and of two hints for it the later counts. So those for the atom that
/// would be decided first come last.
std::vector<model::Heuristic> by_rising_level(std::vector<model::Heuristic> heuristics) {
  std::map<model::Atom, std::int32_t> levels;
  for (const model::Heuristic& heuristic : heuristics) {
    if (heuristic.modifier != model::Modifier::level && heuristic.modifier < model::Modifier::make_true)
      continue;
    std::int32_t& level = levels.try_emplace(heuristic.atom, heuristic.value).first->second;
    level = std::max(level, heuristic.value);
  }
  std::ranges::stable_sort(heuristics, {},
                           [&](const model::Heuristic& heuristic) { return levels[heuristic.atom]; });
  return heuristics;
}

/// Atoms outside the translated contexts are constants, and so get none.
std::vector<cdcl::Hint> hints_of(const model::GroundSystem& system, const std::vector<Lit>& literals) {
  using Kind = cdcl::Hint::Kind;
  std::vector<cdcl::Hint> hints;
  for (const model::Heuristic& heuristic : by_rising_level(system.data().directives.heuristics)) {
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

Translation complete(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                     const Settings& settings, const std::stop_token& stop) {
  return unsimplified(system, contexts, Copies::get_variables, settings, stop);
}

Translation translate(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                      const Settings& settings, const std::stop_token& stop) {
  Translation translation = unsimplified(system, contexts, Copies::share_literals, settings, stop);
  cdcl::Theory& theory = translation.theory;

  const cdcl::Substitution substitution = simplify(theory, stop);
  cdcl::tighten_sums(theory.formula, stop);
  for (Lit& lit : translation.literals) lit = substitution(lit);

  theory.hints = hints_of(system, translation.literals);

  return translation;
}

}  // namespace mcssolve::logic
