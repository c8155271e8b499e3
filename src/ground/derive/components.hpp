// The order of grounding: the strongly connected components of the dependencies across the whole system.
// Atoms that a statement can match or derive are one vertex for each predicate, and any other is its own.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "base/lists.hpp"
#include "ground/derive/written_rules.hpp"

namespace mcssolve::ground {

/// Lists by component. A component depends on no later one, and has all the rules for its atoms.
struct Components {
  Lists<std::uint32_t> predicates;
  Lists<EntryId> lone_atoms;
  Lists<std::uint32_t> statements;
  Lists<model::RuleId> written_rules;
  std::vector<std::uint32_t> of_predicate;
  /// For each statement, whether its heads can reach a variable of a bridge rule through positive atoms.
  std::vector<bool> feeds_bridge;
};

Components find_components(std::span<const Statement> statements, const WrittenRules& written,
                           const Domain& domain, const std::stop_token& stop);

}  // namespace mcssolve::ground
