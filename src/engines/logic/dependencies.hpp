// Finds the loops. Bridge rules need no foundation and add no dependency, so no loop leaves its context,
// except under grounded semantics. The atoms of classical and supplied contexts are given, and lie on none.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "cdcl/formula/literal.hpp"
#include "engines/logic/loop.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::logic {

/// Where an atom lies among the loops.
struct LoopPlace {
  std::uint32_t loop = no_index;
  std::uint32_t atom = no_index;
};

/// Appends the loops, so far with their atoms only. Returns the place of each atom, or nothing if there is no
/// loop.
std::vector<LoopPlace> find_loops(const model::GroundSystem& system,
                                  std::span<const model::ContextId> contexts,
                                  std::span<const cdcl::Lit> literals, std::vector<Loop>& loops,
                                  const std::stop_token& stop);

}  // namespace mcssolve::logic
