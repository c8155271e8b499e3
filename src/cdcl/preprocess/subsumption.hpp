// A clause makes each of its supersets needless, and shortens each clause that would be one but for the sign
// of a literal (Eén and Biere).
#pragma once

#include <cstdint>
#include <stop_token>

#include "base/settings/search.hpp"
#include "cdcl/preprocess/clause_set.hpp"

namespace mcssolve::preprocess {

/// Tries the changed clauses, until the set has counted so many steps. Leaves it propagated.
void subsume(ClauseSet& clauses, std::uint64_t most_steps, const SearchSettings& settings,
             const std::stop_token& stop);

}  // namespace mcssolve::preprocess
