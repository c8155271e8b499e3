#include "symmetry/breaking/permutation_constraints.hpp"

#include <algorithm>
#include <optional>

#include "base/stop.hpp"
#include "symmetry/detection/verifier.hpp"

namespace mcssolve::symmetry {

AtomOrder::AtomOrder(const model::GroundSystem& system, const group::Group& group,
                     const std::vector<bool>& projected)
    : ranks_(group.sequence.size(), no_index) {
  for (const bool wanted : {true, false}) {
    for (std::uint32_t position = 0; position < group.sequence.size(); ++position) {
      const model::Atom atom{group.sequence[position]};
      if (projected[index(atom)] != wanted || system.info(atom).role == model::AtomRole::auxiliary) continue;
      ranks_[position] = size32(atoms_);
      atoms_.push_back(atom);
    }
    if (wanted) projected_ = size32(atoms_);
  }
}

PermutationConstraints permutation_constraints(const model::GroundSystem& system,
                                               std::span<const model::ContextId> contexts,
                                               const group::Group& group, const AtomClasses& classes,
                                               const AtomOrder& order, const Equivalent& equivalent,
                                               bool exchanges_contexts, const std::stop_token& stop) {
  PermutationConstraints result;
  std::optional<Verifier> verifier;
  std::vector<std::uint32_t> cycle_ends;
  group::for_each_generator(group, [&](const group::Permutation& generator) {
    throw_if_stopped(stop);
    const auto idle = [&](group::Move move) {
      return order.ranks()[move.from] == no_index ||
             equivalent(model::Atom{group.sequence[move.from]}, model::Atom{group.sequence[move.to]});
    };
    if (std::all_of(generator.begin(), generator.end(), idle)) return;
    if (!verifier) verifier.emplace(system, contexts, classes, stop, exchanges_contexts);
    result.generators.push_back(group::renamed(generator, group.sequence));
    verifier->require(result.generators.back());

    // Once the other atoms of a cycle have tied, its last one ties too.
    const group::Permutation by_rank = group::renamed(generator, order.ranks());
    cycle_ends.clear();
    for (const auto& cycle : group::cycles(by_rank))
      cycle_ends.push_back(*std::max_element(cycle.begin(), cycle.end()));
    std::sort(cycle_ends.begin(), cycle_ends.end());
    for (const group::Move move : by_rank) {
      const Comparison step{order.atoms()[move.from], order.atoms()[move.to]};
      if (std::binary_search(cycle_ends.begin(), cycle_ends.end(), move.from)) continue;
      if (!equivalent(step.atom, step.image)) result.chains.push(step);
    }
    result.chains.close();
  });
  return result;
}

}  // namespace mcssolve::symmetry
