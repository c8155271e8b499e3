#include "logic/dependencies.hpp"

#include <algorithm>

#include "base/strong_components.hpp"

namespace mcssolve::logic {

void find_loops(const model::GroundSystem& system, model::ContextId context,
                std::span<const cdcl::Lit> literals, std::span<const std::uint32_t> position,
                std::vector<Loop>& loops, std::span<LoopPlace> places, const std::stop_token& stop) {
  const auto needs_derivation = [&](model::Literal literal) {
    return !literal.negated() && !literals[index(literal.atom())].constant();
  };
  std::vector<model::RuleId> depending;
  for (const model::RuleId id : system.rules(context)) {
    const model::Rule rule = system.rule(id);
    if (rule.kind != model::RuleKind::bridge && !rule.head.empty() &&
        std::any_of(rule.body.begin(), rule.body.end(), needs_derivation)) {
      depending.push_back(id);
    }
  }
  if (depending.empty()) return;

  // Rules are vertices too, between heads and bodies. That keeps the graph linear, and makes `a :- a` a
  // cycle.
  const auto alphabet = system.alphabet(context);
  const std::uint32_t atoms = size32(alphabet);
  const auto graph = Lists<std::uint32_t>::grouped(atoms + size32(depending), [&](auto emit) {
    for (std::uint32_t i = 0; i < depending.size(); ++i) {
      const model::Rule rule = system.rule(depending[i]);
      for (const model::Atom atom : rule.head) emit(position[index(atom)], atoms + i);
      for (const model::Literal literal : rule.body) {
        if (needs_derivation(literal)) emit(atoms + i, position[index(literal.atom())]);
      }
    }
  });
  const auto component = strong_components(graph, stop);
  std::vector<std::uint32_t> size(component.size(), 0);
  for (const std::uint32_t number : component) ++size[number];

  std::vector<std::uint32_t> loop_of(component.size(), no_index);
  for (std::uint32_t atom = 0; atom < atoms; ++atom) {
    if (size[component[atom]] < 2) continue;
    std::uint32_t& loop = loop_of[component[atom]];
    if (loop == no_index) {
      loop = size32(loops);
      loops.emplace_back();
    }
    places[atom] = {loop, size32(loops[loop].atoms)};
    loops[loop].atoms.push_back(literals[index(alphabet[atom])]);
  }
}

}  // namespace mcssolve::logic
