#pragma once

#include <vector>

#include "cdcl/formula/literal.hpp"

namespace mcssolve::cdcl {

/// A clause that follows from the constraints, and whose literals are all false.
struct ConflictClause {
  std::vector<Lit> lits;
  /// Whether it was dear to find, so that the solver should learn it beside what it derives from it.
  bool keep = false;
};

}  // namespace mcssolve::cdcl
