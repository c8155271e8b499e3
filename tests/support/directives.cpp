#include "support/directives.hpp"

#include <fmt/format.h>

#include <bit>
#include <utility>

#include "support/definitions.hpp"

namespace small {
namespace {

int owner_of(const System& system, int atom) { return system.owner[static_cast<std::size_t>(atom)]; }
Atoms all_atoms(const System& system) { return atoms_of(system, bit(system.contexts()) - 1); }

}  // namespace

Objective::Objective(const System& system, Random& random) {
  for (const int atom : members(below(random, 3) == 0 ? all_atoms(system) : 0)) {
    if (below(random, 4) == 0) continue;
    const Term term{below(random, 4) == 0 ? 0U : 1U, std::array{1, 1, 1, 2, -1, 5, 7}[random() % 7],
                    below(random, 5) == 0};
    atoms_[term] |= bit(atom);
    directives_.push_back(
        {owner_of(system, atom), fmt::format(":~ {}p{}. [{}@{},{}]", term.negated ? "not " : "", atom,
                                             term.weight, 1 - term.level, atom)});
  }
}

std::array<int, 2> Objective::cost(Atoms state, Atoms evaluated) const {
  std::array<int, 2> sums{};
  for (const auto& [term, set] : atoms_)
    sums[term.level] += term.weight * std::popcount(set & evaluated & (term.negated ? ~state : state));
  return sums;
}

std::vector<Atoms> Objective::classes() const {
  std::map<std::pair<unsigned, int>, Atoms> by_effect;
  for (const auto& [term, set] : atoms_)
    by_effect[{term.level, term.negated ? -term.weight : term.weight}] |= set;
  std::vector<Atoms> sets;
  sets.reserve(by_effect.size());
  for (const auto& entry : by_effect) sets.push_back(entry.second);
  return sets;
}

Externals::Externals(System& system, Random& random) {
  Atoms chosen = 0;
  for (const int atom : members(all_atoms(system))) {
    const bool is_classical = system.classical[static_cast<std::size_t>(owner_of(system, atom))];
    if (!is_classical && below(random, 3) == 0) chosen |= bit(atom);
  }
  std::erase_if(system.rules, [&](const Rule& rule) {
    return !rule.bridge && rule.head != 0 && (rule.head & ~chosen) == 0;
  });
  for (Rule& rule : system.rules) rule.head &= rule.bridge ? ~Atoms{0} : ~chosen;

  for (const int atom : members(chosen & all_atoms(system))) {
    const std::string value =
        std::array{"", "", "[false]", "[true]", "[true]", "[free]", "[release]"}[random() % 7];
    directives_.push_back({owner_of(system, atom), fmt::format("#external p{}. {}", atom, value)});
    if (value != "[release]") settable_ |= bit(atom);
    if (value == "[true]") true_ |= bit(atom);
    if (value == "[free]") free_ |= bit(atom);
  }
}

std::string Externals::set_some(const System& system, Atoms atoms, Random& random) {
  std::string literals;
  for (const int atom : members(atoms & settable_)) {
    if (below(random, 3) == 0) continue;
    const bool value = below(random, 2) == 0;
    free_ &= ~bit(atom);
    true_ = value ? true_ | bit(atom) : true_ & ~bit(atom);
    literals +=
        fmt::format("{}{}{}", literals.empty() ? "" : ", ", value ? "" : "not ", system.literal(atom));
  }
  return literals;
}

System Externals::as_rules(System system) const {
  for (const int atom : members(true_ | free_))
    system.rules.push_back({owner_of(system, atom), (free_ & bit(atom)) != 0, false, bit(atom)});
  return system;
}

std::vector<Directive> random_heuristics(const System& system, Random& random) {
  std::vector<Directive> directives;
  for (const int atom : members(all_atoms(system))) {
    const std::vector<int> own = members(system.alphabet(owner_of(system, atom)));
    for (int count = below(random, 3); count > 0; --count) {
      const char* const sign = below(random, 2) == 0 ? "not " : "";
      const std::string condition =
          below(random, 3) == 0 ? fmt::format(" : {}p{}", sign, own[random() % own.size()]) : "";
      const char* const modifier =
          std::array{"level", "sign", "true", "false", "init", "factor"}[random() % 6];
      const int value = below(random, 6) - 2;
      directives.push_back(
          {owner_of(system, atom),
           fmt::format("#heuristic p{}{}. [{}@{}, {}]", atom, condition, value, below(random, 2), modifier)});
    }
  }
  return directives;
}

}  // namespace small
