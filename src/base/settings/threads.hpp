// When work is shared out among threads. That never changes an answer.
#pragma once

#include <cstdint>

namespace mcssolve {

#ifdef __SANITIZE_THREAD__
// ThreadSanitizer finds only races that a run meets. So the small systems of the tests get threads too, even
// on a machine with one core.
constexpr std::uint64_t least_shared_work = 0;
constexpr std::uint32_t least_assumed_cores = 2;
#else
/// In steps. Less is done before a thread has started.
constexpr std::uint64_t least_shared_work = 20'000;
constexpr std::uint32_t least_assumed_cores = 1;
#endif

}  // namespace mcssolve
