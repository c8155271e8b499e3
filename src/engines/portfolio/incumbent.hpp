#pragma once

#include <vector>

#include "cdcl/formula/objective.hpp"

namespace mcssolve::portfolio {

using cdcl::Lit;
using cdcl::no_cost;
using cdcl::Weight;
using cdcl::WeightedLit;

/// The best solution that is known.
struct Incumbent {
  std::vector<cdcl::Value> values;  ///< by the codes of literals
  Weight cost = no_cost;

  [[nodiscard]] bool exists() const { return cost != no_cost; }
  [[nodiscard]] bool holds(Lit lit) const { return values[lit.code()] == cdcl::Value::yes; }
};

}  // namespace mcssolve::portfolio
