// The paper's M(Pi): permutation constraints as rules and bridge rules, spread over the contexts.
#pragma once

#include "model/ground_system.hpp"
#include "symmetry/breaking/permutation_constraints.hpp"

namespace mcssolve::symmetry {

/// The equilibria of the result are those of the system that satisfy the constraints, each extended in one
/// way by auxiliary atoms. The new bridge rules read only contexts whose atoms the constraints compare, so
/// the import closure for which they were made stays as it is.
model::GroundSystem with_sbc(const model::GroundSystem& system, const Lists<Comparison>& chains);

}  // namespace mcssolve::symmetry
