// Small random formulas, whose models are found by trying every assignment.
#pragma once

#include <algorithm>
#include <cstdint>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "cdcl/formula/formula.hpp"

namespace mcssolve::cdcl {

/// Bit v is the value of variable v.
using Assignment = std::uint32_t;
inline bool holds(Lit lit, Assignment assignment) {
  return ((assignment >> index(lit.var()) & 1U) != 0) != lit.negated();
}

struct RandomFormula {
  static constexpr std::uint32_t variables = 11;

  explicit RandomFormula(Random& random, bool only_clauses = false) {
    for (std::uint32_t count = random.below(only_clauses ? 40 : 22); count > 0; --count) {
      const bool clause = only_clauses || random.below(4) != 0;
      std::vector<WeightedLit> terms(clause ? 2 + random.below(2) : 3 + random.below(6));
      for (WeightedLit& term : terms)
        term = {any_lit(random), clause ? 1 : 1 + random.below(1 + random.below(5))};
      const Weight bound = clause ? 1 : random.below(2 * size32(terms));
      formula.add_linear(terms, bound);
      constraints.emplace_back(terms, bound);
    }
  }

  static Lit any_lit(Random& random) { return Lit(Var{random.below(variables)}, random.coin()); }

  [[nodiscard]] std::set<Assignment> models(const std::vector<Lit>& assumed = {},
                                            Assignment kept = no_index) const {
    std::set<Assignment> found;
    for (Assignment assignment = 1; assignment < 1U << variables; assignment += 2) {
      const auto satisfied = [&](const auto& constraint) {
        Weight sum = 0;
        for (const WeightedLit& term : constraint.first) sum += holds(term.lit, assignment) ? term.weight : 0;
        return sum >= constraint.second;
      };
      if (std::all_of(assumed.begin(), assumed.end(), [&](Lit lit) { return holds(lit, assignment); }) &&
          std::all_of(constraints.begin(), constraints.end(), satisfied)) {
        found.insert(assignment & kept);
      }
    }
    return found;
  }

  /// The values are indexed by the codes of literals.
  static Assignment assignment_of(std::span<const Value> values) {
    Assignment assignment = 0;
    for (std::uint32_t var = 0; var < variables; ++var)
      assignment |= (values[Lit(Var{var}).code()] == Value::yes ? 1U : 0U) << var;
    return assignment;
  }

  Formula formula{variables};
  std::vector<std::pair<std::vector<WeightedLit>, Weight>> constraints;
};

}  // namespace mcssolve::cdcl
