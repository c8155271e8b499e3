// The values that a search tries first, from the shape of the theory.
#pragma once

#include "cdcl/solver/solver.hpp"
#include "cdcl/theory/theory.hpp"

namespace mcssolve::logic {

/// Prefers for each variable the literal that satisfies more binary clauses, and so implies less. A literal
/// also gains by each rule of a head cycle that it lets apply, since more rules leave fewer sets unfounded.
void set_first_phases(const cdcl::Theory& theory, cdcl::Solver& solver);

}  // namespace mcssolve::logic
