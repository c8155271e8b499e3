// One priority of an objective, in the solver's literals, and the best solution that is known for it.
#pragma once

#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "cdcl/literal.hpp"

namespace mcssolve::optimize {

using cdcl::Lit;
using cdcl::Term;
using cdcl::Weight;
/// Indexed by the codes of literals.
using Values = std::span<const cdcl::Value>;

constexpr Weight no_cost = std::numeric_limits<Weight>::max();

struct Objective {
  /// With positive weights and distinct variables, the heaviest first.
  std::vector<Term> terms;
  Weight constant = 0;

  /// Takes any literals and weights. Throws `InputError` if sums of them might overflow.
  static Objective of(std::vector<Term> terms, Weight constant = 0);

  [[nodiscard]] Weight cost(Values values) const;
  /// The terms and the bound of a linear constraint that says "at most this cost".
  [[nodiscard]] std::pair<std::vector<Term>, Weight> at_most(Weight cost) const;
};

struct Incumbent {
  std::vector<cdcl::Value> values;
  Weight cost = no_cost;

  [[nodiscard]] bool exists() const { return cost != no_cost; }
  [[nodiscard]] bool holds(Lit lit) const { return values[lit.code()] == cdcl::Value::yes; }
  /// Takes a solution unless it is worse.
  void offer(Values solution, Weight its_cost) {
    if (its_cost > cost) return;
    values.assign(solution.begin(), solution.end());
    cost = its_cost;
  }
};

}  // namespace mcssolve::optimize
