// Belief states as text and as JSON, written straight into the output's buffer.
#pragma once

#include <mcssolve/solver.hpp>
#include <string_view>

#include "cli/output.hpp"

namespace mcssolve::cli {

/// One indented line for each evaluated context, or just for `only` if that is not empty.
void print_as_text(Output& output, const BeliefState& state, std::string_view only = "");

/// One object, with `null` for a context that was not evaluated.
void print_as_json(Output& output, const BeliefState& state);

}  // namespace mcssolve::cli
