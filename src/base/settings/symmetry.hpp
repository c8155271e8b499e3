// The thresholds and budgets of symmetry detection, each with its reason. A threshold only changes the time.
// A budget that runs out leaves a subgroup, or a generator too many, and the result then says so.
#pragma once

#include <cstdint>

#include "base/settings/thresholds.hpp"

namespace mcssolve {

class SymmetrySettings : protected Thresholds {
 public:
  explicit SymmetrySettings(std::uint64_t seed) : Thresholds(seed) {}

  /// A task takes so many small contexts, which is worth handing to a thread.
  std::uint32_t contexts_per_task = threshold(256, 1);
  /// Likewise for the independent clusters of a join, once they fill as many tasks.
  std::uint32_t clusters_per_task = threshold(64, 1);
  /// Bounds the recursion that takes a graph apart. What nests deeper goes to nauty as it is.
  std::uint32_t deepest_nesting = threshold(64, 0);
  /// Each line of a matrix is compared with all others.
  std::uint32_t most_lines = threshold(64, 0);
  /// The swaps that may fail before the search for lines leaves a block to nauty.
  std::uint32_t failed_swaps = threshold(16, 0);
  /// Each swap that succeeds allows so many more.
  std::uint32_t failed_swaps_per_success = threshold(2, 0);
  /// That search soon gives up where there are no lines, so it gets so many times nauty's steps on top.
  std::uint32_t extra_line_search = threshold(30, 0);
  std::uint32_t most_extra_line_steps = threshold(300'000'000, 0);
  /// Bounds the memory of one level of the search for a smaller image.
  std::uint32_t image_words_per_level = threshold(1U << 25U, 0);

 private:
  /// Under one seed in five the budgets shrink too. The others leave tests the whole group.
  bool shrinks_budgets_ = threshold(1, 0) == 0;
  std::uint32_t budget(std::uint32_t usual, std::uint32_t least) {
    return shrinks_budgets_ ? threshold(usual, least) : usual;
  }

 public:
  /// The steps for all blocks of one detection whose group is printed, or broken completely.
  std::uint32_t thorough_detection = budget(1'000'000'000, 1);
  /// Likewise where symmetries only save time, so that a subgroup does no harm.
  std::uint32_t brief_detection = budget(30'000'000, 1);
  /// However large the system, a block may take so many passes over its graph.
  std::uint32_t least_passes = budget(100, 1);
  /// nauty recurses, and this depth fits the stack of a worker thread.
  std::uint32_t deepest_nauty_level = budget(4000, 2);
  /// The steps for showing which generators of one block are redundant.
  std::uint32_t redundancy_tests = budget(4'000'000'000, 0);
};

}  // namespace mcssolve
