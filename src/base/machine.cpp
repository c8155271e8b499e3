#include "base/machine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <string>
#include <vector>

namespace mcssolve {
namespace {

namespace fs = std::filesystem;

/// The limits of every enclosing group bind too, and a container may see its own group as the root.
std::vector<fs::path> control_groups(const fs::path& root, std::string_view controller) {
  std::vector<fs::path> groups;
  std::ifstream memberships(root / "proc/self/cgroup");
  for (std::string line; std::getline(memberships, line);) {  // number:controllers:path
    const std::size_t first = line.find(':');
    const std::size_t second = line.find(':', first + 1);
    if (second == std::string::npos) continue;
    const std::string controllers = line.substr(first + 1, second - first - 1);
    const bool controls =
        fmt::format(",{},", controllers).find(fmt::format(",{},", controller)) != std::string::npos;
    if (!controllers.empty() && !controls) continue;
    groups.push_back(root / "sys/fs/cgroup" / controllers);
    for (const fs::path& name : fs::path(line.substr(second + 1)).relative_path())
      groups.push_back(groups.back() / name);
  }
  return groups;
}

/// 0 if the file is missing, or says `max`.
std::int64_t number_in(const fs::path& file) {
  std::int64_t number = 0;
  std::ifstream(file) >> number;
  return number;
}

/// Of a line such as `MemAvailable: 512 kB`; 0 if there is none.
std::int64_t bytes_in(const fs::path& file, std::string_view key) {
  std::ifstream lines(file);
  std::int64_t kibibytes = 0;
  for (std::string word; lines >> word;) {
    if (word == key && lines >> kibibytes) break;
  }
  return kibibytes * 1024;
}

}  // namespace

// Version 2 of control groups has both numbers in one file, and version 1 has a file for each.
std::optional<std::uint32_t> cpu_quota(const fs::path& root) {
  std::optional<std::uint32_t> least;
  for (const fs::path& group : control_groups(root, "cpu")) {
    std::int64_t quota = number_in(group / "cpu.cfs_quota_us");
    std::int64_t period = number_in(group / "cpu.cfs_period_us");
    std::ifstream(group / "cpu.max") >> quota >> period;
    if (quota <= 0 || period <= 0) continue;
    const auto cores = static_cast<std::uint32_t>((quota + period - 1) / period);
    least = std::min(cores, least.value_or(cores));
  }
  return least;
}

bool memory_is_short(const fs::path& root) {
  const std::int64_t used = bytes_in(root / "proc/self/status", "VmRSS:");
  const std::int64_t available = bytes_in(root / "proc/meminfo", "MemAvailable:");
  if (available > 0 && available < used / 2) return true;
  for (const fs::path& group : control_groups(root, "memory")) {
    const std::int64_t limit =
        std::max(number_in(group / "memory.max"), number_in(group / "memory.limit_in_bytes"));
    if (limit > 0 && limit < used + used / 2) return true;
  }
  return false;
}

}  // namespace mcssolve
