// Names the partial sums of a linear constraint (Bailleux and Boufkhad; with weights, Joshi, Martins and
// Manquinho). One learned clause about such a sum can do the work of exponentially many about its terms.
#pragma once

#include <cstdint>
#include <span>

#include "cdcl/formula.hpp"

namespace mcssolve::cdcl {

/// States once more that the true terms reach the bound, over new variables. These are fully defined, so
/// they add no model. Adds nothing and returns false if that takes more than about `most_clauses`.
bool add_totalizer(Formula& formula, std::span<const Term> terms, Weight bound, std::uint64_t most_clauses);

}  // namespace mcssolve::cdcl
