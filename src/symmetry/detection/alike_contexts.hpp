// Which contexts a symmetry might exchange. A quick invariant, which no names enter, tells most contexts
// apart, and each of those still answers LSD alone.
#pragma once

#include <optional>
#include <span>
#include <stop_token>
#include <vector>

#include "base/parallel.hpp"
#include "base/settings/symmetry.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::symmetry {

struct AlikeContexts {
  /// By context, the first one that is like it. Empty if no two are alike.
  std::vector<model::ContextId> first;
  /// Those that are like another, in rising order.
  std::vector<model::ContextId> movable;

  [[nodiscard]] model::ContextId first_like(model::ContextId context) const {
    return first.empty() ? context : first[index(context)];
  }
};

/// The root, supplied contexts, and those that are not among `contexts` are like no other.
AlikeContexts alike_contexts(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                             std::optional<model::ContextId> root, const SymmetrySettings& settings,
                             Threads threads, const std::stop_token& stop);

}  // namespace mcssolve::symmetry
