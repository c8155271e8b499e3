// Greedy orders of elimination, in which removing a vertex joins its neighbours. Branching goes the other
// way.
#pragma once

#include <cstdint>
#include <stop_token>
#include <vector>

#include "engines/count/graph.hpp"

namespace mcssolve::count {

enum class Greed : std::uint8_t {
  least_fill,    ///< the vertex that adds the fewest edges, which gives a bushy tree
  sweep,         ///< the one nearest to a far corner, which gives a path and suits grids
  narrow_front,  ///< the one that adds least to the front of what is gone, which also gives a path
};

struct EliminationOrder {
  std::vector<Vertex> vertices;
  std::uint64_t steps = 0;
};

/// The seed breaks ties.
EliminationOrder make_elimination_order(const PrimalGraph& graph, Greed greed, std::uint64_t seed,
                                        const Settings& settings, const std::stop_token& stop);

}  // namespace mcssolve::count
