#include "base/cpu_quota.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

namespace mcssolve {
namespace {

namespace fs = std::filesystem;

/// Version 2 of control groups has both numbers in one file, and version 1 has a file for each.
std::optional<std::uint32_t> quota_of_group(const fs::path& group) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (std::ifstream both(group / "cpu.max"); both) {
    both >> quota >> period;
  } else {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return static_cast<std::uint32_t>((quota + period - 1) / period);
}

}  // namespace

std::optional<std::uint32_t> cpu_quota(const fs::path& root) {
  std::optional<std::uint32_t> least;
  const auto consider = [&](const fs::path& group) {
    if (const auto quota = quota_of_group(group)) least = std::min(*quota, least.value_or(*quota));
  };
  std::ifstream memberships(root / "proc/self/cgroup");
  for (std::string line; std::getline(memberships, line);) {  // number:controllers:path
    const std::size_t first = line.find(':');
    const std::size_t second = line.find(':', first + 1);
    if (second == std::string::npos) continue;
    const std::string controllers = line.substr(first + 1, second - first - 1);
    if (!controllers.empty() && fmt::format(",{},", controllers).find(",cpu,") == std::string::npos) continue;
    // The quota of every enclosing group binds too, and a container may see its own group as the root.
    fs::path group = root / "sys/fs/cgroup" / controllers;
    consider(group);
    for (const fs::path& name : fs::path(line.substr(second + 1)).relative_path()) {
      group /= name;
      consider(group);
    }
  }
  return least;
}

}  // namespace mcssolve
