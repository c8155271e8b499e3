// How much the intervals of a statement are going to make, as far as that can be told beforehand.
#pragma once

#include <optional>

#include "language/ground/join/planner.hpp"

namespace mcssolve::ground {

/// How many numbers the interval has, if its ends are numbers.
std::optional<double> length_of(const Term& interval, const model::SymbolTable& symbols);
/// Sets `Step::sure_atoms` in the body, so that an interval that cannot fit is refused at once.
void note_sure_atoms(StatementPlan& plan, bool as_written, const model::SymbolTable& symbols);

}  // namespace mcssolve::ground
