// All that a solver is to satisfy, as plain data.
#pragma once

#include <memory>
#include <stop_token>
#include <vector>

#include "base/settings/settings.hpp"
#include "cdcl/decisions/hints.hpp"
#include "cdcl/formula/formula.hpp"
#include "cdcl/formula/simplify.hpp"
#include "cdcl/theory/constraint.hpp"

namespace mcssolve::cdcl {

struct Theory {
  /// Clauses and sums come by the million, so they lie in flat arrays.
  Formula formula;
  Settings settings{};
  std::vector<std::shared_ptr<const Constraint>> constraints{};
  std::vector<Hint> hints{};

  /// Sets the flags, by variable, of all that the constraints and the hints mention.
  void mark_variables_beside_formula(std::vector<bool>& marks) const;
};

/// Keeps the models one to one, and returns what has become of each variable.
Substitution simplify(Theory& theory, const std::stop_token& stop);

}  // namespace mcssolve::cdcl
