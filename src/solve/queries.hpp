// The queries: when each detects symmetries, and which engine answers it.
#pragma once

#include <mcssolve/solver.hpp>

#include "solve/problem.hpp"

namespace mcssolve::solve {

Summary list(Problem& problem, const Query& query, const OnBeliefState& on_equilibrium);

enum class Counted { all, listed };
Summary count(Problem& problem, const Query& query, Counted counted);

enum class Consequence { brave, cautious };
Summary consequences(Problem& problem, const Query& query, Consequence kind,
                     const OnBeliefState& on_consequences);

}  // namespace mcssolve::solve
