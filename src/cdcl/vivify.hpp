#pragma once

#include <cstdint>
#include <vector>

#include "cdcl/analyzer.hpp"
#include "cdcl/clause_store.hpp"
#include "cdcl/trail.hpp"

namespace mcssolve::cdcl {

/// Shortens learned clauses for about so many ticks, and returns those that have become units. The trail
/// must be on level 0 and propagated, and is left so. The old clauses are marked as garbage.
std::vector<Lit> vivify(ClauseStore& clauses, Trail& trail, Analyzer& analyzer, std::uint64_t ticks);

}  // namespace mcssolve::cdcl
