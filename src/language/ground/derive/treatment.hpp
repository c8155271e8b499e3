// How far each statement may be simplified.
#pragma once

#include <span>
#include <vector>

#include "language/ground/derive/components.hpp"
#include "language/ground/derive/growth.hpp"
#include "language/ground/derive/guards.hpp"
#include "language/ground/domain/request.hpp"

namespace mcssolve::ground {

struct Treatment {
  /// What its instances read from contexts stays in the system, even if facts decide it. Those instances
  /// make the import closure and the interface, the rules of a diagnosis, and a classical context's alphabet.
  bool keeps_imports = false;
  /// It derives its heads even from a false body, though that gives them no support. The variables of the
  /// statements above, and those on an unguarded cycle, range over what is derivable in this way.
  bool ignores_negation = false;
  /// Its heads and the atoms of one of its aggregates may depend on each other, as far as predicates tell.
  bool may_recur = true;
  Growth growth = Growth::none;
};

/// By statement.
std::vector<Treatment> choose_treatments(const Dependencies& graph, const Components& components,
                                         std::span<const UnguardedCycle> unguarded, const Draft& draft,
                                         const Request& request);

}  // namespace mcssolve::ground
