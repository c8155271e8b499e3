#include "base/machine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace mcssolve {
namespace {

namespace fs = std::filesystem;

bool lists(std::string_view between_commas, std::string_view word) {
  return fmt::format(",{},", between_commas).find(fmt::format(",{},", word)) != std::string::npos;
}

/// The table of mounts writes a space as `\040`, and likewise a few other characters.
fs::path unescaped_path(std::string text) {
  constexpr std::size_t escape_size = 4;
  for (std::size_t at = 0; at + escape_size <= text.size(); ++at) {
    if (text[at] != '\\') continue;
    const int code = (text[at + 1] - '0') * 64 + (text[at + 2] - '0') * 8 + (text[at + 3] - '0');
    text.replace(at, escape_size, 1, static_cast<char>(code));
  }
  return text;
}

struct Mount {
  fs::path top_group;  // the group whose files lie at the mount point
  fs::path point;
};

/// Of the hierarchy of version 1 that has the controller, or for an empty one, of version 2.
std::vector<Mount> mounts_of(const fs::path& root, std::string_view controller) {
  std::vector<Mount> mounts;
  std::ifstream table(root / "proc/self/mountinfo");
  for (std::string line;
       std::getline(table, line);) {  // id parent device top point ... - type source options
    std::istringstream fields(line);
    std::string skipped, top_group, point, type, options;
    fields >> skipped >> skipped >> skipped >> top_group >> point;
    while (fields && skipped != "-") fields >> skipped;
    fields >> type >> skipped >> options;
    if (controller.empty() ? type == "cgroup2" : type == "cgroup" && lists(options, controller))
      mounts.push_back({unescaped_path(top_group), root / unescaped_path(point).relative_path()});
  }
  return mounts;
}

/// The folders of the process's group and of those around it, whose limits bind too.
std::vector<fs::path> control_groups(const fs::path& root, std::string_view controller) {
  std::vector<fs::path> groups;
  std::ifstream memberships(root / "proc/self/cgroup");
  for (std::string line; std::getline(memberships, line);) {  // number:controllers:group
    const std::size_t first = line.find(':');
    const std::size_t second = line.find(':', first + 1);
    if (second == std::string::npos) continue;
    const std::string controllers = line.substr(first + 1, second - first - 1);
    if (!controllers.empty() && !lists(controllers, controller)) continue;
    for (const Mount& mount : mounts_of(root, controllers.empty() ? "" : controller)) {
      const fs::path below = fs::path(line.substr(second + 1)).lexically_relative(mount.top_group);
      if (below.empty() || *below.begin() == "..") continue;  // the mount shows other groups
      groups.push_back(mount.point);
      for (const fs::path& name : below) groups.push_back(groups.back() / name);
    }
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
