// Belief states as text and as JSON, written straight into the output's buffer.
#pragma once

#include <mcssolve/solver.hpp>
#include <string_view>

#include "front/cli/output.hpp"

namespace mcssolve::cli {

/// Takes the memory that printing needs, so that a lack of it cannot leave the first result half written.
void prepare_printing(Output& output, const BeliefState& state);

/// One indented line for each evaluated context, or just for `only` if that is not empty. On a terminal, a
/// line that is too long becomes a block, in which each predicate starts a line.
void print_as_text(Output& output, const BeliefState& state, std::string_view only = "");

/// One object, with `null` for a context that was not evaluated.
void print_as_json(Output& output, const BeliefState& state);

}  // namespace mcssolve::cli
