// TBB shares out the work, but the threads are ours. One that TBB cannot start ends the process, whereas
// here the others simply do its share.
#include "base/parallel.hpp"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mcssolve/errors.hpp>
#include <thread>

#include "base/index.hpp"
#include "base/machine.hpp"

namespace mcssolve {
namespace {

/// `body` must not throw.
void run_on_threads(std::uint32_t threads, std::uint32_t count,
                    const std::function<void(std::uint32_t)>& body) {
  tbb::task_arena arena(static_cast<int>(threads), threads);
  tbb::task_group group;
  arena.execute([&] { group.run([&] { tbb::parallel_for(0U, count, body); }); });
  const auto take_part = [&] { arena.execute([&] { group.wait(); }); };
  const auto help = [&] {
    try {
      take_part();
    } catch (const std::bad_alloc&) {  // no room to join the arena
    }
  };
  std::vector<std::jthread> helpers;
  try {
    while (helpers.size() + 1 < threads) helpers.emplace_back(help);
  } catch (const std::exception&) {  // a limit on threads or on memory
  }
  take_part();
}

}  // namespace

std::uint32_t thread_count(Threads threads) {
  if (index(threads) == 1) return 1;
  const auto cores = static_cast<std::uint32_t>(tbb::info::default_concurrency());
  if (index(threads) != 0) return std::min(cores, index(threads));
  static const std::uint32_t quota = cpu_quota().value_or(no_index);
  return std::min(cores, quota);
}

void for_each_index(Threads threads, std::uint32_t count, std::uint64_t work,
                    const std::function<void(std::uint32_t)>& body) {
  constexpr std::uint64_t worth_threads = 20'000;
  const std::uint32_t used = count < 2 || work < worth_threads ? 1 : std::min(count, thread_count(threads));
  if (used == 1) {
    for (std::uint32_t i = 0; i < count; ++i) body(i);
    return;
  }
  std::atomic<bool> failed = false;
  std::exception_ptr first_error;
  run_on_threads(used, count, [&](std::uint32_t i) {
    try {
      if (!failed) body(i);
    } catch (...) {
      if (!failed.exchange(true)) first_error = std::current_exception();
    }
  });
  if (first_error) std::rethrow_exception(first_error);
}

bool all_indices(Threads threads, std::uint32_t count, std::uint64_t work, const std::stop_token& stop,
                 const std::function<bool(std::uint32_t, const std::stop_token&)>& holds) {
  std::stop_source cancellation;
  const std::stop_token cancelled = cancellation.get_token();
  const std::stop_callback pass_on(stop, [&] { cancellation.request_stop(); });
  std::atomic<bool> all = true;
  try {
    for_each_index(threads, count, work, [&](std::uint32_t i) {
      if (!all || holds(i, cancelled)) return;
      all = false;
      cancellation.request_stop();
    });
  } catch (const Stopped&) {
    if (all) throw;
  }
  return all;
}

}  // namespace mcssolve
