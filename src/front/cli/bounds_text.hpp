// The bounds on a cost: in the summary, in JSON, and on the progress line.
#pragma once

#include <mcssolve/solver.hpp>
#include <string>

namespace mcssolve::cli {

/// A sentence, or nothing if no equilibrium with a cost was found.
std::string text_bounds(const Bounds& bounds);
/// The keys of the objective, each with a comma after it, or nothing without an objective.
std::string json_bounds(const Summary& summary);
/// Such as `best cost 17, lower bound 12, gap 30%`. The gap is that of the highest priority that is still
/// open.
std::string progress_bounds(const Bounds& bounds);

}  // namespace mcssolve::cli
