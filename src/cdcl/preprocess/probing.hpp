// Tries both values of a variable (Le Berre). One that fails gives a unit, and so does what both imply. A
// literal that follows the variable both ways is equivalent to it, which finds gates that have come to be
// equal.
#pragma once

#include <cstdint>

#include "cdcl/formula/formula.hpp"
#include "cdcl/solver/solver.hpp"

namespace mcssolve::preprocess {

/// Adds to the formula the units and equivalences that it finds within a bounded effort. The solver has the
/// formula, and perhaps other constraints beside it.
void add_probed(cdcl::Formula& formula, cdcl::Solver& solver);

}  // namespace mcssolve::preprocess
