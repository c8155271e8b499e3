// A belief may support itself through bridge rules, so deriving bottom-up would miss equilibria. A *guard* is
// a rule on such a cycle whose head variables are bound from outside it. Its *seed* is the rule without the
// atoms of the cycle, and derives every head that an equilibrium can have.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "language/ground/derive/dependencies.hpp"
#include "language/ground/join/planner.hpp"

namespace mcssolve::ground {

/// A component of the positive dependencies in which some cycle through a bridge rule has no guard.
struct UnguardedCycle {
  std::vector<std::uint32_t> statements;  ///< all of the component
  std::uint32_t reader = 0;               ///< one that imports an atom on the cycle
  std::vector<std::uint32_t> predicates;  ///< along the cycle, from that statement's head on
  /// Predicates stand for all members of a family, so such a cycle may be a mere chain of members. Then there
  /// is a statement for each import on it, whose two heads have only the arguments of the reader and of the
  /// source.
  std::optional<std::vector<Statement>> imports_of_members{};
};

struct Seeds {
  std::vector<Statement> statements;
  /// The guards without variables, whose heads are their seeds.
  std::vector<model::RuleId> written;
  /// Unless they involve a family, these components get no seeds: their variables range over what is
  /// derivable.
  std::vector<UnguardedCycle> unguarded;
};

/// Under grounded semantics, only a cycle through a classical context can support itself.
Seeds find_seeds(const Dependencies& graph, JoinPlanner& planner, bool grounded);

}  // namespace mcssolve::ground
