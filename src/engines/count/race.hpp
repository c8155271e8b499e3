// Counts a task by listing and by components in turns, since either can be far faster than the other.
//
// Listing goes first, and keeps most of the steps until the counter has accounted for more models in a step
// than it does. If listing has far to go, the counter gets its part in advance. It starts on the first
// decomposition that comes to hand. If it takes long, it spends a part of its steps on better ones, and
// starts again where that promises to pay.
#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>

#include "engines/count/listing.hpp"
#include "engines/count/progress.hpp"
#include "engines/count/task.hpp"

namespace mcssolve::count {

struct Means {
  std::uint64_t cache_bytes = 0;
  Progress& progress;
  std::stop_token stop;
  std::uint64_t steps = cdcl::unlimited;
};

/// The amount of each row, or nothing if the steps run out. The listing must be of the same task.
std::optional<Amounts> race(const Task& task, Listing& listing, const Means& means);

}  // namespace mcssolve::count
