// The one place that calls nauty (McKay and Piperno).
#pragma once

#include <cstdint>
#include <vector>

#include "symmetry/group/effort.hpp"
#include "symmetry/group/graph.hpp"

namespace mcssolve::group {

struct NautyResult {
  std::vector<Permutation> generators;
  /// Their product is the order of the generated group. nauty's own figure is a floating-point number.
  std::vector<std::uint32_t> order_factors;
  /// False if the search was cut short. The generators then span the stabiliser of some vertices.
  bool exact = true;
  /// The vertices in an order that isomorphic graphs share, if that was asked for and the result is exact.
  std::vector<std::uint32_t> canonical;
};

/// The vertices must be sorted by colour. A node of nauty's search tree counts as one pass.
NautyResult run_nauty(const Graph& graph, Labelling labelling, const Effort& effort);

}  // namespace mcssolve::group
