#pragma once

#include <fmt/format.h>

#include <chrono>
#include <string>
#include <utility>

namespace mcssolve {

/// Times phases for the statistics. No decision may depend on it, or runs would not repeat.
class Stopwatch {
 public:
  /// The time since the start or the last lap.
  std::string lap() {
    const auto start = std::exchange(start_, std::chrono::steady_clock::now());
    return fmt::format("{:.3f} s", std::chrono::duration<double>(start_ - start).count());
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace mcssolve
