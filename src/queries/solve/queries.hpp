// The queries. Each has a file of its own, in which it makes the attempts of its strategy until one succeeds.
#pragma once

#include <mcssolve/solver.hpp>

#include "queries/solve/problem.hpp"
#include "queries/solve/strategy.hpp"

namespace mcssolve::solve {

Summary list(Problem& problem, const Query& query, const OnBeliefState& on_equilibrium);

Summary count_equilibria(Problem& problem, const Query& query, Counted counted);
Summary shares(Problem& problem, const Query& query, const OnShares& on_shares);
Summary sample(Problem& problem, const Query& query, std::uint64_t draws,
               const OnBeliefState& on_equilibrium);

enum class Consequence { brave, cautious };
Summary consequences(Problem& problem, const Query& query, Consequence kind,
                     const OnBeliefState& on_consequences);

}  // namespace mcssolve::solve
