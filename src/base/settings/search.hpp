// Every threshold of the clause-learning search, once, with its reason. None of them can change an answer.
#pragma once

#include <cstdint>

#include "base/settings/thresholds.hpp"

namespace mcssolve {

/// Intervals count conflicts.
class SearchSettings : protected Thresholds {
 public:
  explicit SearchSettings(std::uint64_t seed) : Thresholds(seed) {}

  /// A longer backjump would undo much unrelated work, so it becomes a step of one level (Nadel and Ryvchin).
  std::uint32_t longest_backjump = threshold(1000, 0);
  /// Deleting clauses visits every watch list, so it must be rare.
  std::uint32_t shortest_reduction_interval = threshold(1000, 1);
  /// Bounds the learned clauses, and so the memory of a long search.
  std::uint32_t longest_reduction_interval = threshold(50'000, 1);
  /// New phases undo all progress.
  std::uint32_t rephasing_interval = threshold(1000, 1);
  /// The unit of Luby's sequence. Runs of the stable mode are long, to get near a model.
  std::uint32_t luby_unit = threshold(512, 1);
  /// The unit for a mode that keeps no values, and so escapes a dead end by restarting.
  std::uint32_t short_luby_unit = threshold(60, 1);
  /// Ends a focused run in which the glue never rises.
  std::uint32_t longest_focused_run = threshold(1000, 1);
  /// A trail of so many literals is not given up while the search gets further. Its conflicts are local.
  std::uint32_t dear_trail = threshold(20'000, 2);
  /// The effort of the first mode's first turn, by which all later turns are measured.
  std::uint32_t first_turn = threshold(1000, 1);
  /// A search that ends before this does not pay for partial sums.
  std::uint32_t first_extension = threshold(2000, 1);
  /// Clauses over the terms of a shorter sum are as good as clauses over its partial sums.
  std::uint32_t shortest_totalized_sum = threshold(24, 2);
  /// Where so few terms settle a sum, partial sums say little that clauses over the terms do not.
  std::uint32_t totalizer_margin = threshold(2, 0);
  /// Partial sums with many values cost more than they save.
  std::uint32_t totalizer_clauses_per_term = threshold(100, 8);
  /// A smaller formula is easy with any phases, and false ones give the plainest answer first.
  std::uint32_t clauses_for_first_phases = threshold(200, 0);
  /// The steps of a portfolio's first rounds, which are worth starting threads for.
  std::uint32_t shortest_exchange_round = threshold(200'000, 4);
};

}  // namespace mcssolve
