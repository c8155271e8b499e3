// Who reads whom.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/ground_system.hpp"

namespace mcssolve::model {

/// The paper's In(k): the contexts that the bridge rules of `context` read, in rising order.
std::vector<ContextId> import_neighbourhood(const GroundSystem& system, ContextId context);

/// The paper's IC(k) in rising order; every context if there is no root.
std::vector<ContextId> import_closure(const GroundSystem& system, std::optional<ContextId> root);

/// For each atom, whether a bridge rule of one of these contexts reads it.
std::vector<bool> interface(const GroundSystem& system, std::span<const ContextId> contexts);

}  // namespace mcssolve::model
