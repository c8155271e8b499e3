// A sum to minimise: one priority of an objective, in the solver's literals.
#pragma once

#include <limits>
#include <vector>

#include "cdcl/formula/formula.hpp"
#include "cdcl/formula/literal.hpp"

namespace mcssolve::cdcl {

/// The cost of no solution, which is above all others.
constexpr Weight no_cost = std::numeric_limits<Weight>::max();

struct Objective {
  /// With positive weights and distinct variables, the heaviest first.
  std::vector<WeightedLit> terms;
  Weight constant = 0;

  /// Takes any literals and weights. Throws `InputError` if sums of them might overflow.
  static Objective of(std::vector<WeightedLit> terms, Weight constant = 0);

  [[nodiscard]] Weight cost(Values values) const;
  /// The constraint that a solution costs at most this much.
  [[nodiscard]] Inequality at_most(Weight cost) const;
};

}  // namespace mcssolve::cdcl
