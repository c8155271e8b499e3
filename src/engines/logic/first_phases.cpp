#include "engines/logic/first_phases.hpp"

#include <cstdint>
#include <vector>

#include "engines/logic/loop.hpp"

namespace mcssolve::logic {

void set_first_phases(const cdcl::Theory& theory, cdcl::Solver& solver) {
  const cdcl::Formula& formula = theory.formula;
  std::size_t size = formula.clauses().size();
  std::vector<const Loop*> head_cycles;
  for (const auto& constraint : theory.constraints) {
    const Loop* const loop = as_loop(*constraint);
    if (loop == nullptr) continue;
    size += loop->supports.size();
    if (loop->head_cycle) head_cycles.push_back(loop);
  }
  if (size < theory.settings.clauses_for_first_phases) return;
  std::vector<std::int32_t> balance(formula.variables(), 0);
  const auto count = [&](cdcl::Lit lit) { balance[index(lit.var())] += lit.negated() ? -1 : 1; };
  for (std::uint32_t clause = 0; clause < formula.clauses().size(); ++clause) {
    if (formula.clauses()[clause].size() != 2) continue;
    for (const cdcl::Lit lit : formula.clauses()[clause]) count(lit);
  }
  for (const Loop* loop : head_cycles) {
    for (const Support& support : loop->supports) count(support.guard);
  }
  for (std::uint32_t var = 1; var < formula.variables(); ++var)
    solver.prefer(cdcl::Lit(cdcl::Var{var}, balance[var] <= 0));
}

}  // namespace mcssolve::logic
