// The thresholds of diagnoses and conflicts, each with its reason. None of them can change an answer.
#pragma once

#include <cstdint>

#include "base/settings/thresholds.hpp"

namespace mcssolve {

class ReasonSettings : protected Thresholds {
 public:
  explicit ReasonSettings(std::uint64_t seed) : Thresholds(seed) {}

  /// After symmetry has not helped a search, that goes on for so many times as long before it asks again.
  std::uint32_t budget_growth = threshold(4, 2);
  /// Halving costs some hundred checks that each leave out one demand, so these come first.
  std::uint32_t checks_before_halving = threshold(100, 1);
  /// Fewer demands are checked one by one in less time than halving takes.
  std::uint32_t fewest_halved = threshold(1000, 0);
  /// Halving ends at so many demands, where a smaller theory no longer pays for being made.
  std::uint32_t largest_unhalved = threshold(200, 1);
  /// It also ends where it has removed less than this percentage of the variables.
  std::uint32_t least_halving_gain = threshold(15, 0);
};

}  // namespace mcssolve
