// What comes before every query of a system with an objective. It finds the optimum priority by priority, and
// restricts the run to the optimal solutions of each. The query then goes on as if there were no objective.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "queries/strategy/run.hpp"
#include "queries/strategy/strategy.hpp"

namespace mcssolve::solve {

/// What the query needs of the optimal equilibria.
enum class Needed : std::uint8_t {
  one,
  one_of_each_class,   ///< under any group, since the answer does not show which were left out
  all_that_are_asked,  ///< under just the symmetries of the situation
};

/// Within `Run::execute`. Returns the situation in which the query goes on, since the restriction may
/// presuppose symmetries. Nothing if there is no equilibrium, or if the one that is needed is there. `best`
/// gets the best equilibrium so far, also if a stop comes.
std::optional<Situation> find_optimum(Run& run, Situation situation, Needed needed,
                                      std::vector<cdcl::Value>* best = nullptr);

}  // namespace mcssolve::solve
