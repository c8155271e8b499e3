// The automorphism group of a graph that falls apart no further.
#pragma once

#include <cstdint>
#include <stop_token>
#include <vector>

#include "symmetry/group/graph.hpp"

namespace mcssolve::group {

/// Rows of equal length that can be permuted in every way, each as a whole.
using Matrix = std::vector<std::vector<std::uint32_t>>;

/// A group on the points 0..degree-1. They are numbered row by row, the order in which to compare them.
struct Block {
  std::uint32_t degree = 0;
  /// The swaps of adjacent rows come first.
  std::vector<Permutation> generators;
  /// Whether that is evident without a test.
  bool irredundant = false;
  /// Whether only the least set of each orbit is no larger than all its images under the generators.
  bool generators_suffice = false;
  std::vector<std::uint32_t> order_factors;
  std::vector<Matrix> matrices;
};

struct BlockResult {
  Block block;
  std::vector<std::uint32_t> vertices;   ///< the vertex of each of the block's points
  std::vector<std::uint32_t> canonical;  ///< all vertices; in a canonical order if asked for and exact
  bool exact = true;
};

/// The vertices must be sorted by colour. `passes` bounds the work, as a multiple of the graph's volume.
BlockResult analyze_block(const Graph& graph, bool canonical, std::uint64_t passes,
                          const std::stop_token& stop);

}  // namespace mcssolve::group
