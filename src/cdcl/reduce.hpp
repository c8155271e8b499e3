#pragma once

#include "cdcl/clause_store.hpp"
#include "cdcl/trail.hpp"

namespace mcssolve::cdcl {

/// Deletes the learned clauses that promise least.
void reduce(ClauseStore& clauses, Trail& trail);

}  // namespace mcssolve::cdcl
