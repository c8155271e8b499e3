// The thresholds of the translation and the engines that small systems would never meet, each with its
// reason. None of them can change an answer.
#pragma once

#include <cstdint>

#include "base/index.hpp"
#include "base/settings/reasons.hpp"
#include "base/settings/search.hpp"

namespace mcssolve {

class Settings : public SearchSettings {
 public:
  /// The seed 0 gives the usual values.
  explicit Settings(std::uint64_t seed = 0) : SearchSettings(seed), reasons(seed) {}

  ReasonSettings reasons;

  // Translation.

  /// Naming every other head in every support is quadratic, so a wider head shares prefixes and suffixes.
  std::uint32_t widest_plain_head = threshold(6, 1);
  /// The conflicts of an attempt to find a set that is unfounded even if more rules applied.
  std::uint32_t relaxed_minimality_budget = threshold(30, 0);

  /// The steps for each literal after which the checks of a loop have cost as much as reducing their formula.
  std::uint32_t brief_minimality_checks = threshold(50, 0);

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
  /// Each step of the counter passes over its component, so for a larger part a chain of tables is tried.
  std::uint32_t largest_unchained_part = threshold(400, 0);
  /// Tables take a clause or a sum of so many terms as it is.
  std::uint32_t widest_unchained = threshold(8, 2);
  /// A chain has a variable for each weight up to the bound, and its tables are as wide.
  std::uint32_t largest_chained_bound = threshold(4, 1);
  /// With wider tables, chains are slower than the counter.
  std::uint32_t widest_chained_table = threshold(10, 4);

  // Workers, and optimisation. Rounds count the steps of `cdcl::Solver::work`.

  /// An easy problem ends in its first round, before a thread is started.
  std::uint32_t shortest_round = threshold(20'000, 1);
  std::uint32_t round_per_variable = threshold(20, 0);
  /// A lane that has finished waits for the end of the round.
  std::uint32_t longest_round = threshold(2'000'000, 0);
  /// The steps of a symmetry-breaking chain that may be cut short.
  std::uint32_t short_chain = threshold(50, 1);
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
  /// The steps of a counting search that are worth one conflict of a head start.
  std::uint32_t counting_steps_per_conflict = threshold(600, 1);

  // Counting. Steps are those of `cdcl::Solver::work`.
  /// Listing alone gets so many steps for each literal of a formula, which is what setting up a counter
  /// takes.
  std::uint32_t listing_steps_per_literal = threshold(50, 0);
  /// While listing is the faster, it gets so many steps for each of the counter's.
  std::uint32_t listing_lead = threshold(8, 0);
  /// A turn is long enough to warm the processor's cache.
  std::uint32_t counting_turn = threshold(100'000, 1);
  /// A listing that ends within so many steps does not pay for a guess at its length.
  std::uint32_t first_estimate = threshold(500'000, 0);
  /// A count that ends within so many steps does not pay for a better tree decomposition.
  std::uint32_t first_reordering = threshold(1'000'000, 0);
  /// For each node of the network, the steps of searching ahead that a component without solutions earns.
  std::uint32_t steps_per_dead_end = threshold(8, 0);
  /// Search mostly settles hidden variables within so many steps. If it does not, branching takes turns with
  /// it.
  std::uint32_t first_hidden_search = threshold(50'000, 0);
  /// A shorter turn would end before it has put anything into the cache.
  std::uint32_t shortest_hidden_turn = threshold(10'000, 0);
  /// Bounds the cache beside `Options::table_memory`, so that tests meet a full one.
  std::uint32_t most_cache_kib = threshold(no_index, 0);
  /// Progress is reported some twenty times a second.
  std::uint32_t steps_per_progress = threshold(5'000'000, 1);
};

}  // namespace mcssolve
