// The automorphism group of a graph, as nested direct and wreath products.
#pragma once

#include "symmetry/group/effort.hpp"
#include "symmetry/group/graph.hpp"
#include "symmetry/group/group.hpp"

namespace mcssolve::group {

/// The group acts on the vertices' points.
Group automorphisms(const Graph& graph, const Effort& effort);

}  // namespace mcssolve::group
