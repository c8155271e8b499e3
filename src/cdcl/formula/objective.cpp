#include "cdcl/formula/objective.hpp"

#include <algorithm>
#include <cstdlib>
#include <mcssolve/errors.hpp>

namespace mcssolve::cdcl {

Objective Objective::of(std::vector<WeightedLit> terms, Weight constant) {
  // The room above is for constraints that repeat the total for each literal of a row.
  constexpr Weight largest_total = Weight{1} << 57U;
  Weight total = 0;
  for (WeightedLit& term : terms) {
    total += std::abs(term.weight);
    if (total > largest_total)
      throw InputError(
          "error: the weights of one priority add up to more than 2^57, so a cost could overflow", "", 0, 0);
    if (!term.lit.negated()) continue;
    constant += term.weight;
    term = {~term.lit, -term.weight};
  }
  std::sort(terms.begin(), terms.end(),
            [](const WeightedLit& a, const WeightedLit& b) { return a.lit < b.lit; });
  Objective objective{{}, constant};
  for (auto next = terms.begin(); next != terms.end();) {
    WeightedLit sum{next->lit};
    for (; next != terms.end() && next->lit == sum.lit; ++next) sum.weight += next->weight;
    if (sum.lit.constant() || sum.weight < 0) objective.constant += sum.weight;
    if (!sum.lit.constant() && sum.weight != 0)
      objective.terms.push_back({sum.lit ^ (sum.weight < 0), std::abs(sum.weight)});
  }
  std::stable_sort(objective.terms.begin(), objective.terms.end(),
                   [](const WeightedLit& a, const WeightedLit& b) { return a.weight > b.weight; });
  return objective;
}

Weight Objective::cost(Values values) const {
  Weight sum = constant;
  for (const WeightedLit& term : terms) sum += values[term.lit.code()] == cdcl::Value::yes ? term.weight : 0;
  return sum;
}

Inequality Objective::at_most(Weight cost) const {
  std::vector<WeightedLit> saved;
  Weight bound = constant - cost;
  for (const WeightedLit& term : terms) {
    saved.push_back({~term.lit, term.weight});
    bound += term.weight;
  }
  return {std::move(saved), bound};
}

}  // namespace mcssolve::cdcl
