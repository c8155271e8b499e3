// How `Engine::automatic` decides. It looks at plans and counted steps, never at a clock or at the number of
// threads, so that the same query gives the same output.
#pragma once

#include <cstdint>

#include "solve/decompose/plan.hpp"

namespace mcssolve::solve {

/// Conflicts that cost about as much as detecting symmetries or making a plan would, and that an easy system
/// of this size does not need.
std::uint64_t brief_search(const logic::Theory& theory);

/// Conflicts worth a fraction of what carrying out the plan may cost. Search gets them first, in case it is
/// done by then, as it is when other contexts rule out most of the rows that a part would have to solve.
std::uint64_t head_start(const Plan& plan);

/// Whether carrying out the plan involves a part or a piece that may be hard.
bool needs_search(const Plan& plan);

/// For a system that search finds hard: whether the plan needs no search, or splits it among several parts.
bool splits_search(const Plan& plan);

}  // namespace mcssolve::solve
