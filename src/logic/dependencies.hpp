// Finds the loops of a context. Bridge rules need no foundation and add no dependency, so no loop leaves it.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "logic/loop.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::logic {

/// Where an atom lies among the loops.
struct LoopPlace {
  std::uint32_t loop = no_index;
  std::uint32_t atom = no_index;
};

/// Appends the context's loops, so far with their atoms only, and notes in `places` where each atom went.
/// `position` tells each atom's position in its alphabet; `places` is indexed by it.
void find_loops(const model::GroundSystem& system, model::ContextId context,
                std::span<const cdcl::Lit> literals, std::span<const std::uint32_t> position,
                std::vector<Loop>& loops, std::span<LoopPlace> places, const std::stop_token& stop);

}  // namespace mcssolve::logic
