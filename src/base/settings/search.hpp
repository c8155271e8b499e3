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
  /// A branch of a listing that fails after so few literals is cheaper to repeat than to learn from.
  std::uint32_t longest_unlearned_branch = threshold(100, 0);
  /// Deleting clauses visits every watch list, so it must be rare.
  std::uint32_t shortest_deletion_interval = threshold(1000, 1);
  /// Bounds the learned clauses, and so the memory of a long search.
  std::uint32_t longest_deletion_interval = threshold(50'000, 1);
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
  std::uint32_t first_review = threshold(2000, 1);
  /// A sum gets them if it is used once in so many conflicts.
  std::uint32_t conflicts_per_dominant_use = threshold(2, 1);
  /// Clauses over the terms of a shorter sum are as good as clauses over its partial sums.
  std::uint32_t shortest_totalized_sum = threshold(24, 2);
  /// Where so few terms settle a sum, partial sums say little that clauses over the terms do not.
  std::uint32_t totalizer_margin = threshold(2, 0);
  /// Partial sums with many values cost more than they save.
  std::uint32_t totalizer_clauses_per_term = threshold(100, 8);
  /// A smaller formula is easy with any phases, and false ones give the plainest answer first.
  std::uint32_t clauses_for_first_phases = threshold(200, 0);

  /// The conflicts between two deletions are this times the root of all, and one for so many variables.
  std::uint32_t deletion_growth = threshold(15, 0);
  std::uint32_t variables_per_deletion_conflict = threshold(128, 1);
  std::uint32_t variables_per_rephasing_conflict = threshold(64, 1);
  /// A clause up to the low glue survives two deletions unused, and one up to the middle glue survives one.
  std::uint32_t low_glue = threshold(2, 0);
  std::uint32_t middle_glue = threshold(6, 0);
  /// Of the other clauses, deletion keeps the best.
  std::uint32_t spare_one_clause_in = threshold(4, 2);
  /// A focused restart comes when the glue of the recent conflicts exceeds the usual by the margin.
  std::uint32_t recent_glue_window = threshold(32, 1);
  std::uint32_t usual_glue_window = threshold(8192, 4);
  static constexpr double restart_margin = 1.1;
  /// A long trail is dear to rebuild, so a restart waits a conflict for so many of its literals.
  std::uint32_t trail_per_restart_conflict = threshold(1024, 1);
  /// How activities fade with each conflict.
  static constexpr double focused_decay = 0.92;
  static constexpr double stable_decay = 0.95;
  /// Other clauses would slow the solver that receives them more than they help it.
  std::uint32_t most_shared_glue = threshold(6, 3);
  std::uint32_t longest_shared_clause = threshold(40, 6);

  // Preprocessing.

  /// The steps that each technique may take for a literal of the formula.
  std::uint32_t probing_steps_per_literal = threshold(10, 0);
  std::uint32_t elimination_steps_per_literal = threshold(100, 10);
  /// A variable in more clauses would be dear to try, and seldom goes.
  std::uint32_t most_eliminated_occurrences = threshold(100, 8);
  std::uint32_t most_subsuming_occurrences = threshold(200, 4);
  /// A longer clause propagates too late to be worth a variable.
  std::uint32_t longest_resolvent = threshold(20, 3);

  // A formula has no settings at hand, so no seed shrinks these. Small formulas meet them anyway.

  /// "At most one" of more terms is slower as binary clauses than as a sum.
  static constexpr std::uint32_t most_pairwise_terms = 12;
  /// Short chains of units end within a few sweeps, which need no lists of occurrences.
  static constexpr std::uint32_t most_unit_sweeps = 3;
  /// Merging literals can expose new units. The solver finds those that outlast so many rounds.
  static constexpr std::uint32_t most_simplifications = 3;
};

}  // namespace mcssolve
