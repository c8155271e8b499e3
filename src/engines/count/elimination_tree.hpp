// The tree decomposition that an order of elimination stands for. A subtree is a component that is left once
// branching has passed its ancestors, and its context is those of them that it has to do with.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "engines/count/graph.hpp"

namespace mcssolve::count {

struct EliminationTree {
  /// Parents before their children, and small subtrees before large ones.
  std::vector<Vertex> preorder;
  // By vertex.
  std::vector<Vertex> parent;        ///< `no_index` for a root
  std::vector<std::uint32_t> width;  ///< the size of the context
  /// The states of all contexts together: how many components a search may meet.
  double cost = 0;
  std::uint64_t steps = 0;
};

/// Subtrees that a sticky vertex keeps together follow each other in one branch.
EliminationTree make_elimination_tree(const PrimalGraph& graph, std::span<const Vertex> order,
                                      const std::stop_token& stop);

}  // namespace mcssolve::count
