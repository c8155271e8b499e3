#include "base/parallel.hpp"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "base/index.hpp"

namespace mcssolve {

void for_each_index(Threads threads, std::uint32_t count, std::uint64_t work,
                    const std::function<void(std::uint32_t)>& body) {
  constexpr std::uint64_t worth_threads = 10'000;
  if (index(threads) == 1 || count < 2 || work < worth_threads) {
    for (std::uint32_t i = 0; i < count; ++i) body(i);
    return;
  }
  // TBB prints a warning if asked for more threads than there are cores.
  const auto cores = static_cast<std::uint32_t>(tbb::info::default_concurrency());
  tbb::task_arena arena(static_cast<int>(index(threads) == 0 ? cores : std::min(cores, index(threads))));
  arena.execute([&] { tbb::parallel_for(0U, count, body); });
}

}  // namespace mcssolve
