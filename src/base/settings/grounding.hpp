// Every threshold of the grounder, once, with its reason. None of them can change an answer.
#pragma once

#include <cstdint>

#include "base/settings/thresholds.hpp"

namespace mcssolve {

/// Steps are attempts to match. Items are atoms, terms and literals.
class GroundSettings : protected Thresholds {
 public:
  /// The seed 0 gives the usual values.
  explicit GroundSettings(std::uint64_t seed = 0) : Thresholds(seed) {}

  // The order of a join.
  /// The numbers that an interval is taken to have while its ends are unknown.
  std::uint32_t unknown_interval = threshold(100, 0);
  /// How much dearer a scan counts if it turns an equation that could give a key into a mere test.
  std::uint32_t premature_scan = threshold(1'000'000, 1);
  /// A recursive rule is planned anew whenever the rounds have grown by this factor, and its predicates with
  /// them.
  std::uint32_t replanning_factor = threshold(2, 1);
  /// An index on a computed key is built once its step has tried all candidates so many times.
  std::uint32_t scans_before_index = threshold(2, 0);
  /// An index has a table for each value of its parameters, and they are searched one by one.
  std::uint32_t tables_per_index = threshold(32, 1);
  /// The numbers of an interval take no memory, but their index does.
  std::uint32_t longest_indexed_interval = threshold(1U << 24U, 4);

  // Joins on several threads.
  std::uint32_t slices_per_batch = threshold(16, 1);
  /// Some 100 microseconds, and results that stay in the cache.
  std::uint32_t slice_steps = threshold(1U << 14U, 1);
  /// A helper gives up a slice that takes longer, since its results would fill the memory.
  std::uint32_t most_slice_steps = threshold(1U << 18U, 16);
  /// If the first scan has few results, the next ones are split instead, down to this depth.
  std::uint32_t deepest_split = threshold(2, 0);
  /// What it costs to save and restore the state of a join.
  std::uint32_t steps_per_state = threshold(8, 0);

  // Dropping repeated rules.
  /// Looking a rule up is a cache miss, so this many are looked up together.
  std::uint32_t rules_per_batch = threshold(48, 1);
  /// After so many instances without a repetition, only a sample is looked up.
  std::uint32_t rules_before_sampling = threshold(4096, 0);
  /// The sample is one rule in so many.
  std::uint32_t rules_per_sample = threshold(64, 1);

  // Polling.
  /// In steps, and in items.
  std::uint32_t between_stop_checks = threshold(4096, 1);
  /// In items. A check reads several files.
  std::uint32_t between_memory_checks = threshold(1U << 24U, 1U << 12U);

  // A trace shows the instances that facts rule out, which only illustrate a reason, while they are few.
  /// It may have so many items for each of the first grounding, and the spare ones.
  std::uint32_t trace_growth = threshold(3, 0);
  std::uint32_t spare_trace_items = threshold(1'000'000, 1);
};

}  // namespace mcssolve
