// Sums that know their choices. Where exactly one of several literals holds, a sum over them is at least the
// least of their weights, which no propagation of the sum alone can tell. Copies and bridge rules are no
// obstacle, since simplification has merged equivalent literals.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/formula/formula.hpp"

namespace mcssolve::cdcl {

/// The clauses of which exactly one literal holds, as far as binary clauses and single constraints show.
class Choices {
 public:
  /// Only those with a variable in `wanted`, which is indexed by variable.
  Choices(const Formula& formula, const std::vector<bool>& wanted, const std::stop_token& stop);

  /// Choices without a common variable, of which the sum has at least half. The sum has each variable once.
  /// Each member comes with what it adds to the sum by being true, rather than false; the least comes first.
  [[nodiscard]] std::vector<std::vector<WeightedLit>> within(std::span<const WeightedLit> sum) const;

 private:
  Lists<Lit> choices_;
  Lists<std::uint32_t> of_variable_;
};

/// Rewrites each sum so that it allows no more than its choices can give. The models stay the same.
void tighten_sums(Formula& formula, const std::stop_token& stop);

}  // namespace mcssolve::cdcl
