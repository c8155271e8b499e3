#include <gtest/gtest.h>

#include <stdexcept>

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

TEST(CpuQuota, IsTheLeastOfTheEnclosingGroups) {
  readers::ScratchFolder root;
  EXPECT_EQ(cpu_quota(root.path()), std::nullopt);
  root.write("proc/self/cgroup", "0::/pod/job\n");
  root.write("sys/fs/cgroup/pod/job/cpu.max", "max 100000\n");
  EXPECT_EQ(cpu_quota(root.path()), std::nullopt);
  root.write("sys/fs/cgroup/pod/cpu.max", "250000 100000\n");
  EXPECT_EQ(cpu_quota(root.path()), 3U);
  root.write("proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/elsewhere\n");
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(cpu_quota(root.path()), 1U);
}

}  // namespace
}  // namespace mcssolve
