// The question of a minimality check as a formula: does a proper subset of a loop's true atoms satisfy the
// rules that are switched on? The candidate comes in as assumptions.
#pragma once

#include <stop_token>
#include <vector>

#include "cdcl/formula/formula.hpp"
#include "engines/logic/loop.hpp"

namespace mcssolve::logic {

struct SubsetFormula {
  /// A literal of the main solver, and the one here that follows it.
  struct Link {
    cdcl::Lit outer;
    cdcl::Lit inner;
  };

  cdcl::Formula formula;
  std::vector<Link> copies;        ///< `inner` is to have the value of `outer`
  std::vector<Link> switches;      ///< `inner` turns on the rules whose guard is `outer`
  std::vector<cdcl::Lit> dropped;  ///< by atom: it is true, but not in the subset
};

SubsetFormula subset_formula(const Loop& loop, const std::stop_token& stop);

}  // namespace mcssolve::logic
