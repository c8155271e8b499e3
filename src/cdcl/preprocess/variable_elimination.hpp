// Bounded variable elimination (Eén and Biere): a variable's clauses give way to their resolvents if those
// are no more. Where the variable is a conjunction, as most of a completion are, only its definition is
// resolved with the rest. This loses models, so it serves the search for just one.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "base/lists.hpp"
#include "base/settings/search.hpp"
#include "cdcl/formula/formula.hpp"
#include "cdcl/preprocess/removed_clauses.hpp"

namespace mcssolve::preprocess {

/// A formula over the same variables, in which the eliminated ones are false. Each of its models can be
/// restored without a change to the `frozen` variables or those of sums, and on these it has the same models.
cdcl::Formula eliminate_variables(const cdcl::Formula& formula, std::vector<bool> frozen,
                                  RemovedClauses& eliminated, const SearchSettings& settings,
                                  const std::stop_token& stop);

}  // namespace mcssolve::preprocess
