// The one place that starts threads.
#pragma once

#include <cstdint>
#include <functional>
#include <stop_token>

namespace mcssolve {

/// How many threads may work at once. 0 is one for each core.
enum class Threads : std::uint32_t {};

/// Calls `body` for 0..count-1, in any order, and passes on an exception. `work` estimates the steps of all
/// calls together: little work is done before threads could start.
void for_each_index(Threads threads, std::uint32_t count, std::uint64_t work,
                    const std::function<void(std::uint32_t)>& body);

/// Whether `holds` is true for all of 0..count-1. Once it is not, the other calls are asked to stop through
/// their token, which also passes on `stop`.
bool all_indices(Threads threads, std::uint32_t count, std::uint64_t work, const std::stop_token& stop,
                 const std::function<bool(std::uint32_t, const std::stop_token&)>& holds);

/// How many threads `for_each_index` would use at most.
std::uint32_t thread_count(Threads threads);

}  // namespace mcssolve
