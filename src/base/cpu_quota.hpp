// The share of the machine that a container's control group allows.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace mcssolve {

/// In cores, rounded up; nothing if there is no quota. `root` is where /proc and /sys lie.
std::optional<std::uint32_t> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace mcssolve
