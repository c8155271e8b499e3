#include "queries/problem/atom_classes.hpp"

#include <map>

#include "symmetry/detection/dsd.hpp"

namespace mcssolve::solve {
namespace {

enum Mark : std::uint8_t {
  shown = 1,
  projected = 2,
  assumed_true = 4,
  assumed_false = 8,
  selector = 16,
  mark_end = 32
};

/// Atoms keep their class only if they have the same list of numbers. Those without a list form a class too.
void split_classes(std::map<model::Atom, std::vector<model::Weight>> traits, symmetry::AtomClasses& classes) {
  std::map<std::vector<model::Weight>, std::uint32_t> numbers;
  for (auto& [atom, trait] : traits) {
    std::uint32_t& own = classes[index(atom)];
    if (own == symmetry::pinned) continue;
    trait.push_back(own);
    own = numbers.try_emplace(std::move(trait), mark_end + size32(numbers)).first->second;
  }
}

/// Appends to each atom's traits what it adds to each priority by being true.
void add_costs(const model::GroundSystem& system, std::map<model::Atom, std::vector<model::Weight>>& traits) {
  std::map<std::pair<model::Atom, std::int32_t>, model::Weight> sums;
  for (const model::Cost& cost : system.data().directives.costs) {
    sums[{cost.literal.atom(), cost.priority}] += cost.literal.negated() ? -cost.weight : cost.weight;
  }
  for (const auto& [key, weight] : sums) {
    if (weight != 0) traits[key.first].insert(traits[key.first].end(), {-1, key.second, weight});
  }
}

/// Breaking a symmetry must not take away the equilibrium to which a heuristic leads.
void add_heuristics(const model::GroundSystem& system,
                    std::map<model::Atom, std::vector<model::Weight>>& traits,
                    symmetry::AtomClasses& classes) {
  for (const model::Heuristic& heuristic : system.data().directives.heuristics) {
    std::vector<model::Weight>& own = traits[heuristic.atom];
    own.insert(own.end(), {index(heuristic.modifier), heuristic.value, heuristic.priority});
    if (heuristic.condition) classes[index(heuristic.atom)] = symmetry::pinned;
  }
}

}  // namespace

symmetry::AtomClasses system_classes(const model::GroundSystem& system, const Scope& scope,
                                     Symmetry symmetry) {
  symmetry::AtomClasses classes = symmetry == Symmetry::local
                                      ? symmetry::local_classes(system, scope.contexts)
                                      : symmetry::AtomClasses(system.atom_count());
  std::map<model::Atom, std::vector<model::Weight>> traits;
  add_costs(system, traits);
  split_classes(std::move(traits), classes);
  return classes;
}

symmetry::AtomClasses query_classes(const model::GroundSystem& system, const Scope& scope,
                                    const Options& options, std::span<const model::Literal> assumed) {
  symmetry::AtomClasses classes = options.symmetry == Symmetry::local
                                      ? symmetry::local_classes(system, scope.contexts)
                                      : symmetry::AtomClasses(system.atom_count());
  // A pinned atom has every mark already.
  for (std::uint32_t atom = 0; atom < classes.size(); ++atom) {
    const model::AtomRole role = system.info(model::Atom{atom}).role;
    if (is_printed(role)) classes[atom] |= shown;
    if (role == model::AtomRole::selector) classes[atom] |= selector;
    if (scope.projects && scope.projected[atom]) classes[atom] |= projected;
  }
  for (const model::Literal literal : assumed)
    classes[index(literal.atom())] |= literal.negated() ? assumed_false : assumed_true;
  std::map<model::Atom, std::vector<model::Weight>> traits;
  if (options.optimize) add_costs(system, traits);
  add_heuristics(system, traits, classes);
  split_classes(std::move(traits), classes);
  return classes;
}

}  // namespace mcssolve::solve
