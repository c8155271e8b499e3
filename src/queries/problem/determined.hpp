// What a projection settles. A hidden atom that definite rules derive from projected ones tells no more
// equilibria apart, so a count may branch on it as if it were projected. That keeps its components small.
#pragma once

#include <stop_token>
#include <vector>

#include "queries/problem/problem.hpp"

namespace mcssolve::solve {

/// By variable: those that are projected, and some that these determine. Empty if all are projected.
std::vector<bool> determined_variables(const Problem& problem, const std::stop_token& stop);

}  // namespace mcssolve::solve
