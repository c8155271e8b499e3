// Which attempts a query makes, and in which order. These are pure functions of the options and of counted
// sizes, never of a clock or the number of threads, so that the same query gives the same output.
#pragma once

#include <cstdint>
#include <mcssolve/solver.hpp>
#include <optional>
#include <string_view>
#include <vector>

#include "base/settings/settings.hpp"
#include "cdcl/solver.hpp"
#include "engines/decompose/plan.hpp"

namespace mcssolve::solve {

/// One way to answer a query. If it runs out of budget, the next one is made.
struct Attempt {
  enum class Goal : std::uint8_t {
    answer,
    refutation,  ///< it only tries to show that there is no equilibrium
  };

  Engine engine = Engine::search;
  std::optional<Breaking> breaking;        ///< nothing if it seeks no symmetry
  std::uint64_t budget = cdcl::unlimited;  ///< in conflicts, for a search
  std::string_view reason;                 ///< why it suited, should it succeed
  Goal goal = Goal::answer;
};

using Strategy = std::vector<Attempt>;

/// What a strategy needs to know of a plan.
struct PlanProfile {
  /// Conflicts worth a fraction of what the plan may cost. Search gets them first, in case it is done by
  /// then, as it is when other contexts rule out most of the rows that a part would have to solve.
  std::uint64_t head_start = 0;
  /// It has a part or a piece that may be hard.
  bool needs_search = false;
  /// It needs no search, or splits that among several parts.
  bool splits_search = false;
};

PlanProfile profile_of(const decompose::Plan& plan, const Settings& settings);

/// Conflicts that cost about as much as detecting symmetries or making a plan would, and that an easy system
/// of this size does not need.
std::uint64_t brief_search(std::uint64_t clauses, const Settings& settings);

/// The breaking under which equilibria are listed.
std::optional<Breaking> listed_breaking(const Options& options);
/// The breaking for a query whose answer does not show which equilibria were left out.
std::optional<Breaking> unseen_breaking(const Options& options);

// In the functions below there is a plan unless the options ask for search. The last attempt has no budget.

/// What a listing tries before it pays for a plan. All of these may fail.
Strategy listing_openings(const Options& options, std::uint64_t limit, std::uint64_t brief);
/// For where the symmetries that exchange contexts may be all that makes an inconsistent system hard.
Attempt widened_refutation(std::uint64_t brief);
/// Only search can follow heuristics.
Strategy listing_strategy(const Options& options, bool has_heuristics,
                          const std::optional<PlanProfile>& plan);

enum class Counted { all, listed };
Strategy counting_strategy(const Options& options, Counted counted, std::uint64_t brief,
                           const std::optional<PlanProfile>& plan);

Strategy consequences_strategy(const Options& options, const std::optional<PlanProfile>& plan);

}  // namespace mcssolve::solve
