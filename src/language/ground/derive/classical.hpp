// A rule of a classical context brings all its atoms into the alphabet, where they are free.
#pragma once

#include <span>
#include <vector>

#include "language/ground/domain/domain.hpp"
#include "language/ground/join/planner.hpp"

namespace mcssolve::ground {

/// The seeds that derive the atoms which the rules of classical contexts neither derive nor match: negated
/// ones, and those of a predicate that is in no head, on the values that the rest of a body binds.
std::vector<Statement> classical_seeds(std::span<const Statement> statements, const Draft& draft,
                                       const Domain& domain, JoinPlanner& planner);

}  // namespace mcssolve::ground
