// What neighbourhood search can learn from the system: which atoms are chosen, and which belong together.
#pragma once

#include "engines/portfolio/question.hpp"
#include "queries/problem/problem.hpp"

namespace mcssolve::solve {

portfolio::Guidance guidance_for(const Problem& problem);

}  // namespace mcssolve::solve
