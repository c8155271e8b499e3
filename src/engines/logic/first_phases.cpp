#include "engines/logic/first_phases.hpp"

#include <cstdint>
#include <vector>

namespace mcssolve::logic {

void set_first_phases(const Theory& theory, cdcl::Solver& solver) {
  const cdcl::Formula& formula = theory.formula;
  std::size_t size = formula.clauses().size();
  for (const Loop& loop : theory.loops) size += loop.supports.size();
  if (size < theory.settings.clauses_for_first_phases) return;
  std::vector<std::int32_t> balance(formula.variables(), 0);
  const auto count = [&](cdcl::Lit lit) { balance[index(lit.var())] += lit.negated() ? -1 : 1; };
  for (std::uint32_t clause = 0; clause < formula.clauses().size(); ++clause) {
    if (formula.clauses()[clause].size() != 2) continue;
    for (const cdcl::Lit lit : formula.clauses()[clause]) count(lit);
  }
  for (const Loop& loop : theory.loops) {
    if (!loop.head_cycle) continue;
    for (const Support& support : loop.supports) count(support.guard);
  }
  for (std::uint32_t var = 1; var < formula.variables(); ++var)
    solver.prefer(cdcl::Lit(cdcl::Var{var}, balance[var] <= 0));
}

}  // namespace mcssolve::logic
