// What the machine, and a container's control group, leave to this process. `root` is where /proc and /sys
// lie.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace mcssolve {

/// In cores, rounded up; nothing if there is no quota.
std::optional<std::uint32_t> cpu_quota(const std::filesystem::path& root = "/");

/// Whether the process could not grow by half. False where that is not known.
bool memory_is_short(const std::filesystem::path& root = "/");

}  // namespace mcssolve
