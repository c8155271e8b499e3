// The thresholds of the translation and the engines that small systems would never meet, each with its
// reason. None of them can change an answer.
#pragma once

#include <cstddef>
#include <cstdint>

#include "base/index.hpp"
#include "base/settings/reasons.hpp"
#include "base/settings/search.hpp"
#include "base/settings/symmetry.hpp"

namespace mcssolve {

class Settings : public SearchSettings {
 public:
  /// The seed 0 gives the usual values.
  explicit Settings(std::uint64_t seed = 0) : SearchSettings(seed), reasons(seed), symmetry(seed) {}

  ReasonSettings reasons;
  SymmetrySettings symmetry;

  // Translation.

  /// Naming every other head in every support is quadratic, so a wider head shares prefixes and suffixes.
  std::uint32_t widest_plain_head = threshold(6, 1);
  /// The conflicts of an attempt to find a set that is unfounded even if more rules applied.
  std::uint32_t relaxed_minimality_conflicts = threshold(30, 0);
  std::uint32_t relaxed_minimality_tries = threshold(3, 0);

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
  std::uint32_t live_rows_conflicts = threshold(10'000, 0);
  /// The bytes of one row's solutions that a listing keeps, so as not to search for them again.
  std::uint32_t most_remembered_bytes = threshold(1U << 20U, 0);
  std::uint32_t all_remembered_bytes = threshold(32U << 20U, 200);
  /// To look at all tables of a variable that is in more, after each change, would be quadratic.
  std::uint32_t hub_tables = threshold(64, 2);
  /// A guess at what one row of a large part takes.
  static constexpr std::uint64_t steps_of_large_part = 10'000;
  /// What tables and caches may take beside `Options::table_memory`, since a chain of small tables needs
  /// memory in proportion to the system.
  static constexpr std::uint64_t table_bytes_per_variable = 4096;
  /// Each step of the counter passes over its component, so for a larger part a chain of tables is tried.
  std::uint32_t largest_unchained_part = threshold(400, 0);
  /// Tables take a clause or a sum of so many terms as it is.
  std::uint32_t widest_unchained = threshold(8, 2);
  /// A chain has a variable for each weight up to the bound, and its tables are as wide.
  std::uint32_t largest_chained_bound = threshold(4, 1);
  /// With wider tables, chains are slower than the counter.
  std::uint32_t widest_chained_table = threshold(10, 4);
  /// A loop whose unfolded rules have more premises, or whose atoms have more such rules, is not narrow.
  std::uint32_t widest_unfolding = threshold(6, 3);

  // Teams. Rounds and budgets count the steps of `cdcl::Solver::work`.

  /// A round is the work so far divided by this, capped by `longest_round`, since a worker that has finished
  /// waits for the end of the round.
  std::uint32_t rounds_per_doubling = threshold(8, 1);
  std::uint32_t longest_round = threshold(2'000'000, 0);
  /// That cap is at least the work divided by this.
  std::uint32_t most_rounds_per_doubling = threshold(1024, 16);

  // Portfolios.

  /// Each worker has a copy of the problem, and hears from all others.
  static constexpr std::uint32_t usual_workers = 2;
  static constexpr std::uint32_t most_workers = 64;
  /// An easy problem ends in its first round. That of a hard one is worth starting threads for.
  std::uint32_t shortest_round = threshold(20'000, 1);
  std::uint32_t shortest_hard_round = threshold(200'000, 4);
  std::uint32_t round_per_variable = threshold(20, 0);
  /// The comparisons of a symmetry-breaking chain that may be cut short.
  std::uint32_t short_chain = threshold(50, 1);
  /// It may have so many for each chain that there is.
  std::uint32_t comparisons_per_chain = threshold(2, 0);
  /// The first values that a prover changes to differ from an earlier one with the same modes.
  std::uint32_t scatter_one_phase_in = threshold(8, 1);
  /// Local search takes this much of the shortest round. It gives up after so many turns, unless it has come
  /// within so many false clauses of a model.
  static constexpr std::uint32_t local_search_percent = 75;
  std::uint32_t local_search_turns = threshold(4, 0);
  std::uint32_t near_a_model = threshold(8, 0);
  /// A search counts as gaining until the work has grown to this much of what it was at its last gain.
  std::uint32_t gains_last_percent = threshold(150, 100);

  // Cores.

  /// Narrower strata split the weights of cores so often that the totalizers pile up.
  std::uint32_t stratum_ratio = threshold(6, 2);
  /// A rise of the lower bound is a gain if it exceeds the gap divided by this.
  std::uint32_t notable_part_of_gap = threshold(16, 1);
  /// Shrinking cores may take so many steps for each step of finding them.
  std::uint32_t shrinking_lead = threshold(2, 0);
  /// Each attempt to do without a member gets the core's own conflicts plus the least, but at most the most.
  std::uint32_t least_shrinking_conflicts = threshold(100, 1);
  std::uint32_t most_shrinking_conflicts = threshold(1000, 1);
  /// A core that has withstood so many attempts in a row is most likely minimal.
  std::uint32_t most_shrinking_failures = threshold(50, 0);

  // Neighbourhood search.

  /// It takes one more solver for each worker.
  std::uint32_t rounds_before_neighbourhoods = threshold(4, 0);
  /// The conflicts of one neighbourhood, as long as they keep giving better solutions.
  std::uint32_t neighbourhood_conflicts = threshold(100, 0);
  /// Even few conflicts can be very dear, so one neighbourhood also ends after so many turns' worth of steps.
  std::uint32_t neighbourhood_overdraft = threshold(4, 1);
  /// In choices. It grows by the factor after a refutation, and shrinks by it after a search in vain.
  std::uint32_t first_neighbourhood_size = threshold(8, 2);
  static constexpr double neighbourhood_growth = 1.15;
  /// Choosing a neighbourhood takes some steps, and one more for so many variables.
  std::uint32_t neighbourhood_overhead = threshold(10, 1);
  std::uint32_t variables_per_overhead_step = threshold(4, 1);
  /// The random steps in which a walk must meet each choice that it is to release.
  std::uint32_t walk_steps_per_choice = threshold(50, 0);
  /// How often a tactic is taken whatever it has gained, and how its gains fade each time.
  std::uint32_t any_tactic_one_in = threshold(3, 1);
  static constexpr double tactic_fading = 0.9;
  /// What it takes of its worker's round.
  struct NeighbourhoodPercents {
    std::uint32_t gaining;
    std::uint32_t stuck;
  };
  static constexpr NeighbourhoodPercents beside_branch_and_bound{75, 6};
  static constexpr NeighbourhoodPercents beside_gaining_cores{12, 0};
  static constexpr NeighbourhoodPercents beside_stuck_cores{75, 37};

  // Strategies.

  /// A brief search costs about as much as detecting symmetries, making a plan or preprocessing would.
  std::uint32_t brief_steps = threshold(300'000, 0);
  std::uint32_t brief_steps_per_variable = threshold(300, 0);
  std::uint32_t brief_steps_per_literal = threshold(50, 0);
  /// An easy problem has fewer conflicts than these, and one for so many clauses.
  std::uint32_t conflicts_of_hard_problem = threshold(1000, 0);
  std::uint32_t clauses_per_easy_conflict = threshold(100, 10);
  /// In brief searches.
  std::uint32_t moderate_budget = threshold(2, 1);
  std::uint32_t patient_budget = threshold(30, 1);
  /// With more clauses, workers are so dear that one solver tries each new group of symmetries first.
  std::uint32_t clauses_of_large_theory = threshold(300'000, 8);
  /// Search would need as much work as a table of this width takes, so that gives it no head start.
  std::uint32_t narrow_table = threshold(8, 0);
  /// The steps of a head start for each row that tables would fill.
  std::uint32_t head_start_per_row = threshold(2, 0);
  /// A large part is solved once for each row, so a plan with a wider boundary repeats the search.
  std::uint32_t widest_searched_boundary = threshold(4, 0);
  /// Optimising parts apart pays if the largest search has at most this much of all constraints.
  std::uint32_t fair_split_percent = threshold(60, 50);
  /// A solver that serves many queries starts afresh once it has so many clauses of earlier ones.
  std::uint32_t retired_per_clause = threshold(4, 0);
  std::uint32_t retired_in_any_case = threshold(10'000, 0);

  // Counting.

  /// Listing alone gets so many steps for each literal of a formula, which is what setting up a counter
  /// takes.
  std::uint32_t listing_steps_per_literal = threshold(50, 0);
  /// While listing is the faster, it gets so many steps for each of the counter's.
  std::uint32_t listing_lead = threshold(8, 0);
  /// A round is long enough to warm the processor's cache.
  std::uint32_t counting_round = threshold(100'000, 1);
  /// A listing that ends within so many steps does not pay for a guess at its length.
  std::uint32_t first_estimate = threshold(500'000, 0);
  /// A count that ends within so many steps does not pay for a better tree decomposition.
  std::uint32_t first_reordering = threshold(1'000'000, 0);
  /// For each node of the network, the steps of searching ahead that a component without solutions earns.
  std::uint32_t steps_per_dead_end = threshold(8, 0);
  /// Search mostly settles hidden variables within so many steps. If it does not, branching takes turns with
  /// it.
  std::uint32_t hidden_turn = threshold(50'000, 1);
  /// Guesses and better decompositions come each time that the work has grown by this factor, and take this
  /// part of it.
  std::uint32_t side_work_ratio = threshold(4, 2);
  /// A new decomposition must promise to be so many times cheaper, since the count starts again.
  std::uint32_t order_worth_restart = threshold(3, 1);
  /// A guess gives up on a value after so many conflicts, and ends at 2 to the power of the most forks.
  std::uint32_t conflicts_per_fork = threshold(100, 1);
  static constexpr int most_forks = 40;
  /// The first variables of a component, among which the counter chooses.
  std::uint32_t most_branching_candidates = threshold(32, 1);
  /// What a bag of depth counts against a variable's degree: the least, doubled for so many vertices per
  /// width, up to the greatest. Tried on random clauses, graphs and grids.
  static constexpr float least_handicap = 0.04F;
  static constexpr float slenderness_per_doubling = 1.5F;
  static constexpr float greatest_handicap = 100;
  /// A constraint over more variables is a vertex of its own in a decomposition.
  std::uint32_t widest_clique = threshold(4, 1);
  /// A vertex with more neighbours goes last at once, since each change next to it would look at all of them.
  std::uint32_t hub_degree = threshold(128, 3);
  /// Beyond this width a decomposition bounds nothing, and the rest is just sorted by degree.
  std::uint32_t hopeless_width = threshold(64, 3);
  /// Beyond this degree, all neighbours are taken to be apart.
  std::uint32_t exact_fill_degree = threshold(32, 0);
  /// A larger context is cut short. The tree stays the same, and its cost is out of reach anyway.
  static constexpr std::size_t largest_context = 200;
  /// A sample looks at each input of a gate that it passes.
  static constexpr std::size_t widest_gate = 8;
  /// A sample works out exact counts if estimates differ from its random fraction only behind so many bits.
  std::uint32_t trusted_sampling_bits = threshold(48, 2);
  /// Of the shares that are kept in decimal, since many atoms have the same.
  static constexpr std::size_t most_remembered_digits = std::size_t{1} << 25U;
  /// Bounds the cache beside `Options::table_memory`, so that tests meet a full one.
  std::uint32_t most_cache_kib = threshold(no_index, 0);
  /// Progress is reported some twenty times a second.
  std::uint32_t steps_per_progress = threshold(5'000'000, 1);
};

}  // namespace mcssolve
