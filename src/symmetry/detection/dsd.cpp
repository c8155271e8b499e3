#include "symmetry/detection/dsd.hpp"

#include <algorithm>
#include <utility>

#include "model/import_graph.hpp"

namespace mcssolve::symmetry {

group::Group Dsd::detect(std::span<const model::ContextId> contexts, AtomClasses classes,
                         const std::stop_token& stop) {
  cache_.resize(system_.context_count());
  std::vector<const PartialSymmetries*> answers(contexts.size());
  for_each_index(threads_, size32(contexts), system_.rule_count(), [&](std::uint32_t i) {
    std::optional<PartialSymmetries>& cached = cache_[index(contexts[i])];
    const bool movable = std::ranges::binary_search(alike_.movable, contexts[i]);
    if (movable && contexts[i] != alike_.movable.front()) return;  // the first answers for all
    if (!cached)
      cached = movable ? lsd_of_movable(system_, alike_, stop) : lsd(system_, contexts[i], alike_, stop);
    answers[i] = &*cached;
  });
  std::erase(answers, nullptr);
  return join(answers, std::move(classes), budget_, settings_, threads_, stop);
}

AtomClasses local_classes(const model::GroundSystem& system, std::span<const model::ContextId> contexts) {
  const std::vector<bool> read = model::interface(system, contexts);
  AtomClasses classes(system.atom_count());
  for (std::uint32_t atom = 0; atom < classes.size(); ++atom) classes[atom] = read[atom] ? pinned : 0;
  return classes;
}

}  // namespace mcssolve::symmetry
