#pragma once

#include "cdcl/lazy_constraints.hpp"
#include "logic/loop.hpp"

namespace mcssolve::logic {

/// For a loop with a head cycle: no proper subset of its true atoms satisfies the reduct.
cdcl::LazyConstraint minimality_constraint(const Loop& loop);

}  // namespace mcssolve::logic
