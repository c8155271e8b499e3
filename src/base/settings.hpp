// Every threshold of the search and the engines, once, with its reason. None of them can change an answer.
//
// Small systems never reach the usual values. So a seed shrinks them at random, and the random tests meet
// clause deletion, rephasing and the switch of engines within a few conflicts (after CaDiCaL's mobical).
#pragma once

#include <algorithm>
#include <cstdint>

#include "base/random.hpp"

namespace mcssolve {

class Settings {
  Random random_;
  bool shrunk_;

  /// The usual value, or under a seed mostly one near the least.
  std::uint32_t threshold(std::uint32_t usual, std::uint32_t least) {
    if (!shrunk_ || random_.below(8) == 0) return usual;
    return std::min(usual, least + random_.below(4));
  }

 public:
  /// The seed 0 gives the usual values.
  explicit Settings(std::uint64_t seed = 0) : random_(seed), shrunk_(seed != 0) {}

  // Search. Intervals count conflicts.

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
  /// Ends a focused run in which the glue never rises.
  std::uint32_t longest_focused_run = threshold(1000, 1);
  /// The effort of the first focused turn, by which the later turns of both modes are measured.
  std::uint32_t first_turn = threshold(1000, 1);
  /// A search that ends before this does not pay for partial sums.
  std::uint32_t first_extension = threshold(2000, 1);
  /// Clauses over the terms of a shorter sum are as good as clauses over its partial sums.
  std::uint32_t shortest_totalized_sum = threshold(24, 2);
  /// Where so few terms settle a sum, partial sums say little that clauses over the terms do not.
  std::uint32_t totalizer_margin = threshold(2, 0);
  /// Partial sums with many values cost more than they save.
  std::uint32_t totalizer_clauses_per_term = threshold(100, 8);

  // Translation.

  /// Naming every other head in every support is quadratic, so a wider head shares prefixes and suffixes.
  std::uint32_t widest_plain_head = threshold(6, 1);
  /// The conflicts of an attempt to find a set that is unfounded even if more rules applied.
  std::uint32_t relaxed_minimality_budget = threshold(30, 0);

  // The decompose engine. Sizes count variables.

  /// A table has a row for each assignment, and a million rows take about as long as a brief search.
  std::uint32_t widest_table = threshold(20, 0);
  /// Solving a part with more inner variables may take real search.
  std::uint32_t largest_easy_part = threshold(24, 0);
  /// A row of a part with more projected inner variables may have very many solutions to count.
  std::uint32_t most_freely_listed = threshold(12, 0);
  /// The conflicts for ruling out rows whose many solutions would not count.
  std::uint32_t live_rows_budget = threshold(10'000, 0);
  /// The bytes of one row's solutions that a listing keeps, so as not to search for them again.
  std::uint32_t most_remembered_bytes = threshold(1U << 20U, 0);

  // Optimisation. Rounds count the steps of `cdcl::Solver::work`.

  /// An easy problem ends in its first round, before a thread is started.
  std::uint32_t shortest_round = threshold(20'000, 1);
  std::uint32_t round_per_variable = threshold(20, 0);
  /// A lane that has finished waits for the end of the round.
  std::uint32_t longest_round = threshold(2'000'000, 0);
  /// Neighbourhood search takes two more solvers.
  std::uint32_t rounds_before_neighbourhoods = threshold(4, 0);
  /// The conflicts of one neighbourhood, as long as they keep giving better solutions.
  std::uint32_t neighbourhood_budget = threshold(100, 0);
  /// The steps for each literal of a formula that cost several times as much as symmetries or a plan would.
  std::uint32_t brief_optimization = threshold(100, 0);

  // The choice of engine.

  /// Conflicts that cost about as much as detecting symmetries or making a plan.
  std::uint32_t brief_search = threshold(1000, 0);
  /// Search would need as much work as a table of this width takes, so that gives it no head start.
  std::uint32_t narrow_table = threshold(8, 0);
  /// The steps of elimination that are worth one conflict of a head start.
  std::uint32_t steps_per_conflict = threshold(200, 1);
  /// The models that a counting search lists in the time of one conflict.
  std::uint32_t models_per_conflict = threshold(50, 1);
};

}  // namespace mcssolve
