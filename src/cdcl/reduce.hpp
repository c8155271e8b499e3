#pragma once

#include "cdcl/clause_store.hpp"
#include "cdcl/trail.hpp"

namespace mcssolve::cdcl {

/// Clauses up to this glue are worth keeping longer, and worth vivifying.
constexpr std::uint32_t middle_glue = 6;

/// Deletes the learned clauses that promise least.
void reduce(ClauseStore& clauses, Trail& trail);

}  // namespace mcssolve::cdcl
