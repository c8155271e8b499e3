// What grounding shows to be legal, but hardly meant.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "language/ground/derive/derivation.hpp"

namespace mcssolve::ground {

/// Of body atoms whose predicate has no rule, and of families that nothing declares.
void warn_of_undefined(std::span<const Statement> statements, const Domain& domain, const Draft& draft,
                       Sources& sources);

/// The place of each `#show p/2.`, by its family and predicate.
using ShownPredicates = std::map<std::pair<ContextId, Signature>, Place>;

/// Of those that occur nowhere else. It needs all statements in the domain.
void warn_of_unknown_shown(ShownPredicates shown, const model::SymbolTable& symbols, const Domain& domain,
                           const Draft& draft, Sources& sources);

/// Within families, a cycle of predicates gets no warning unless the members import each other in a cycle
/// too.
void warn_of_unguarded(const UnguardedCycle& cycle, std::span<const Statement> statements,
                       const Machinery& machinery, const Draft& draft, Sources& sources);

}  // namespace mcssolve::ground
