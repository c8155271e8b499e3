#include "language/ground/derive/components.hpp"

#include <algorithm>

#include "base/strong_components.hpp"

namespace mcssolve::ground {

Components find_components(const Dependencies& graph) {
  const std::vector<std::uint32_t> component = strong_components(graph.all_edges(), graph.stop());
  const std::uint32_t count =
      component.empty() ? 0 : *std::max_element(component.begin(), component.end()) + 1;
  const std::uint32_t predicates = graph.domain().predicate_count();
  Components result;
  result.predicates = Lists<std::uint32_t>::grouped(count, [&](auto emit) {
    for (std::uint32_t i = 0; i < predicates; ++i) emit(component[i], i);
  });
  result.lone_atoms = Lists<EntryId>::grouped(count, [&](auto emit) {
    for (std::uint32_t i = 0; i < graph.lone_atoms().size(); ++i)
      emit(component[graph.of_lone_atom(i)], graph.lone_atoms()[i]);
  });
  result.statements = Lists<std::uint32_t>::grouped(count, [&](auto emit) {
    for (std::uint32_t i = 0; i < graph.statements().size(); ++i) {
      if (!graph.statements()[i].heads.empty()) emit(component[graph.of_statement(i)], i);
    }
  });
  result.written_rules = Lists<model::RuleId>::grouped(count, [&](auto emit) {
    const auto& rules = graph.written().dependent();
    for (std::uint32_t i = 0; i < rules.size(); ++i) emit(component[graph.of_written(i)], rules[i]);
  });
  result.of_predicate.assign(component.begin(), component.begin() + predicates);
  return result;
}

}  // namespace mcssolve::ground
