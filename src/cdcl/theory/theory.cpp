#include "cdcl/theory/theory.hpp"

#include <algorithm>

namespace mcssolve::cdcl {

void Theory::mark_variables_beside_formula(std::vector<bool>& marks) const {
  const auto mark = [&](Lit lit) { marks[index(lit.var())] = true; };
  for (const auto& constraint : constraints) std::ranges::for_each(constraint->lits(), mark);
  for (const Hint& hint : hints) {
    mark(hint.lit);
    mark(hint.condition);
  }
}

Substitution simplify(Theory& theory, const std::stop_token& stop) {
  Substitution substitution = simplify(theory.formula, stop);
  const Renaming rename = [&](Lit lit) { return substitution(lit); };
  for (auto& constraint : theory.constraints) constraint = constraint->renamed(rename);
  for (Hint& hint : theory.hints) {
    hint.lit = substitution(hint.lit);
    hint.condition = substitution(hint.condition);
  }
  std::erase_if(theory.hints, [](const Hint& hint) { return hint.lit.constant(); });
  return substitution;
}

}  // namespace mcssolve::cdcl
