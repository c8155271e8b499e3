#pragma once

#include "base/settings/search.hpp"
#include "cdcl/propagation/clause_store.hpp"
#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

/// Deletes the learned clauses that promise least.
void delete_clauses(ClauseStore& clauses, Trail& trail, const SearchSettings& settings);

}  // namespace mcssolve::cdcl
