// The automorphism group of a graph that falls apart no further.
#pragma once

#include <cstdint>
#include <vector>

#include "symmetry/group/effort.hpp"
#include "symmetry/group/graph.hpp"

namespace mcssolve::group {

/// Rows of equal length that can be permuted in every way, each as a whole.
using Matrix = std::vector<std::vector<std::uint32_t>>;

/// A group on the points 0..degree-1. They are numbered row by row, the order in which to compare them.
struct Block {
  std::uint32_t degree = 0;
  /// The swaps of adjacent rows come first.
  std::vector<Permutation> generators;
  /// Whether each generator is known to be needed, so that no test has to show it.
  bool known_irredundant = false;
  /// Whether breaking the generators alone leaves just the least set of each orbit.
  bool generators_suffice = false;
  /// Their product is the order of the group.
  std::vector<std::uint32_t> order_factors;
  std::vector<Matrix> matrices;
};

struct BlockResult {
  Block block;
  std::vector<std::uint32_t> vertices;   ///< the vertex of each of the block's points
  std::vector<std::uint32_t> canonical;  ///< all vertices; in a canonical order if asked for and exact
  bool exact = true;                     ///< false if nauty was cut short
};

/// The vertices must be sorted by colour.
BlockResult analyze_block(const Graph& graph, Labelling labelling, const Effort& effort);

}  // namespace mcssolve::group
