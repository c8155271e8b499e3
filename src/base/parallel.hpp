// The one place that starts threads.
#pragma once

#include <cstdint>
#include <functional>

namespace mcssolve {

/// How many threads may work at once. 0 is one for each core.
enum class Threads : std::uint32_t {};

/// Calls `body` for 0..count-1, in any order, and passes on an exception. `work` estimates the steps of all
/// calls together: little work is done before threads could start.
void for_each_index(Threads threads, std::uint32_t count, std::uint64_t work,
                    const std::function<void(std::uint32_t)>& body);

}  // namespace mcssolve
