// What neighbourhood search can learn from the system: which atoms are chosen, and which belong together.
#pragma once

#include "engines/optimize/neighbourhoods.hpp"
#include "queries/solve/problem.hpp"

namespace mcssolve::solve {

optimize::Guidance guidance_for(const Problem& problem);

}  // namespace mcssolve::solve
