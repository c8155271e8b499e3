#pragma once

#include <cstdint>
#include <stop_token>

#include "symmetry/group/graph.hpp"
#include "symmetry/group/group.hpp"

namespace mcssolve::group {

/// The automorphism group, acting on the vertices' points. `passes` bounds the work on what neither
/// refinement nor splitting can settle, as a multiple of its volume. Past that the result is a subgroup, and
/// says so.
Group automorphisms(const Graph& graph, std::uint64_t passes, const std::stop_token& stop);

}  // namespace mcssolve::group
