// The order of grounding: the strongly connected components of the dependencies.
#pragma once

#include <cstdint>
#include <vector>

#include "language/ground/derive/dependencies.hpp"

namespace mcssolve::ground {

/// Lists by component. A component depends on no later one, and has all the rules for its atoms.
struct Components {
  Lists<std::uint32_t> predicates;
  Lists<EntryId> lone_atoms;
  Lists<std::uint32_t> statements;
  Lists<model::RuleId> written_rules;
  std::vector<std::uint32_t> of_predicate;
};

Components find_components(const Dependencies& graph);

}  // namespace mcssolve::ground
