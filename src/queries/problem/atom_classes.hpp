// What a symmetry must keep besides the rules.
#pragma once

#include <span>

#include "queries/problem/scope.hpp"
#include "symmetry/detection/join.hpp"

namespace mcssolve::solve {

/// For the group of the system itself, which keeps the objective.
symmetry::AtomClasses system_classes(const model::GroundSystem& system, const Scope& scope,
                                     Symmetry symmetry);

/// For the group that a query may break. It also keeps what is shown, projected and assumed, and the
/// heuristics.
symmetry::AtomClasses query_classes(const model::GroundSystem& system, const Scope& scope,
                                    const Options& options, std::span<const model::Literal> assumed);

}  // namespace mcssolve::solve
