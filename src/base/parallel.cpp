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
#include <new>
#include <thread>
#include <vector>

#include "base/index.hpp"
#include "base/machine.hpp"
#include "base/settings/threads.hpp"

namespace mcssolve {
namespace {

/// Runs `take_part` on this thread, and on as many of the others as can start.
void run_on_threads(std::uint32_t threads, const std::function<void()>& take_part) {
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

/// `body` must not throw.
void share_out(std::uint32_t threads, std::uint32_t count, const std::function<void(std::uint32_t)>& body) {
#ifdef __SANITIZE_THREAD__
  // The sanitizer cannot see how a prebuilt TBB synchronises, and would report races in it. A relaxed counter
  // needs no suppressions, and orders no two calls, so it hides no race between them.
  std::atomic<std::uint32_t> next = 0;
  const auto take = [&] { return next.fetch_add(1, std::memory_order_relaxed); };
  run_on_threads(threads, [&] {
    for (std::uint32_t i = take(); i < count; i = take()) body(i);
  });
#else
  tbb::task_arena arena(static_cast<int>(threads), threads);
  tbb::task_group group;
  arena.execute([&] { group.run([&] { tbb::parallel_for(0U, count, body); }); });
  run_on_threads(threads, [&] { arena.execute([&] { group.wait(); }); });
#endif
}

}  // namespace

std::uint32_t thread_count(Threads threads) {
  if (index(threads) == 1) return 1;
  const auto cores =
      std::max(static_cast<std::uint32_t>(tbb::info::default_concurrency()), least_assumed_cores);
  if (index(threads) != 0) return std::min(cores, index(threads));
  static const std::uint32_t quota = cpu_quota().value_or(no_index);
  return std::clamp(quota, least_assumed_cores, cores);
}

void for_each_index(Threads threads, std::uint32_t count, std::uint64_t work,
                    const std::function<void(std::uint32_t)>& body) {
  const std::uint32_t used =
      count < 2 || work < least_shared_work ? 1 : std::min(count, thread_count(threads));
  if (used == 1) {
    for (std::uint32_t i = 0; i < count; ++i) body(i);
    return;
  }
  std::atomic<bool> failed = false;
  std::exception_ptr first_error;
  share_out(used, count, [&](std::uint32_t i) {
    try {
      if (!failed.load(std::memory_order_relaxed)) body(i);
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
