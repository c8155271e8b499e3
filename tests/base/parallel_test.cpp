#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/machine.hpp"
#include "base/parallel.hpp"
#include "base/stop.hpp"
#include "readers/scratch_folder.hpp"

namespace mcssolve {
namespace {

TEST(Parallel, CallsEachIndexOnceAndPassesOnAnException) {
  constexpr std::uint64_t much_work = 1'000'000;
  std::vector<int> calls(1000);
  for_each_index(Threads{2}, 1000, much_work, [&](std::uint32_t i) { ++calls[i]; });
  EXPECT_EQ(calls, std::vector<int>(1000, 1));
  const auto fail = [](std::uint32_t i) {
    if (i == 700) throw std::logic_error("700");
  };
  EXPECT_THROW(for_each_index(Threads{2}, 1000, much_work, fail), std::logic_error);
}

TEST(Parallel, TellsAFalseCallFromAStop) {
  const auto below = [](std::uint32_t bound) {
    return [=](std::uint32_t i, const std::stop_token& stop) {
      throw_if_stopped(stop);
      return i < bound;
    };
  };
  std::stop_source source;
  EXPECT_TRUE(all_indices(Threads{2}, 100, 1'000'000, source.get_token(), below(100)));
  EXPECT_FALSE(all_indices(Threads{2}, 100, 1'000'000, source.get_token(), below(40)));
  source.request_stop();
  EXPECT_THROW(all_indices(Threads{2}, 100, 1'000'000, source.get_token(), below(100)), Stopped);
}

#ifdef __SANITIZE_THREAD__
/// Two calls write one variable. They wait for each other in a way that orders nothing.
[[noreturn]] void race() {
  std::atomic<int> arrived = 0;
  volatile std::uint32_t shared = 0;
  for_each_index(Threads{}, 2, 0, [&](std::uint32_t i) {
    arrived.fetch_add(1, std::memory_order_relaxed);
    while (arrived.load(std::memory_order_relaxed) < 2) continue;
    shared = i;
  });
  std::exit(0);
}

TEST(Parallel, HidesNoRaceFromThreadSanitizer) {
  const auto has_failed = [](int status) { return status != 0; };
  EXPECT_EXIT(race(), has_failed, "data race");
}
#endif

TEST(CpuQuota, IsTheLeastOfTheEnclosingGroups) {
  readers::ScratchFolder root;
  EXPECT_EQ(cpu_quota(root.path()), std::nullopt);
  root.write("proc/self/mountinfo", "30 24 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n");
  root.write("proc/self/cgroup", "0::/pod/job\n");
  root.write("sys/fs/cgroup/pod/job/cpu.max", "max 100000\n");
  EXPECT_EQ(cpu_quota(root.path()), std::nullopt);
  root.write("sys/fs/cgroup/pod/cpu.max", "250000 100000\n");
  EXPECT_EQ(cpu_quota(root.path()), 3U);
}

TEST(CpuQuota, IsSoughtWhereTheGroupsAreMounted) {
  readers::ScratchFolder root;
  root.write("proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/pod/job\n");
  root.write("proc/self/mountinfo",
             "31 24 0:27 / /sets rw - cgroup cgroup rw,cpuset\n"
             "32 24 0:28 /other /other rw - cgroup cgroup rw,cpuacct,cpu\n"
             "33 24 0:28 /pod /my\\040groups rw - cgroup cgroup rw,cpuacct,cpu\n");
  const auto set_quota = [&](const std::string& folder, const char* quota) {
    root.write(folder + "/cpu.cfs_quota_us", quota);
    root.write(folder + "/cpu.cfs_period_us", "100000\n");
  };
  for (const char* unrelated : {"sets", "other", "sys/fs/cgroup/cpu,cpuacct"})
    set_quota(unrelated, "50000\n");
  set_quota("my groups", "-1\n");
  set_quota("my groups/job", "150000\n");
  EXPECT_EQ(cpu_quota(root.path()), 2U);
}

}  // namespace
}  // namespace mcssolve
