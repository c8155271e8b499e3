#include "cdcl/preprocess/probing.hpp"

#include <array>
#include <vector>

#include "base/stop.hpp"

namespace mcssolve::preprocess {

using cdcl::Lit;

void add_probed(cdcl::Formula& formula, cdcl::Solver& solver) {
  const cdcl::Trail& trail = solver.trail();
  const std::uint64_t end =
      solver.work() + solver.settings().probing_steps_per_literal * formula.clauses().items().size();
  // The solver may have added variables of its own.
  const auto is_shared = [&](Lit lit) { return index(lit.var()) < formula.variables(); };
  std::vector<Lit> implied_by(2 * std::size_t{trail.variables()}, cdcl::no_lit);
  std::vector<Lit> units;
  // Calls `visit` for each consequence, or else notes that the literal fails.
  const auto try_value = [&](Lit lit, auto visit) {
    solver.decide(lit);
    if (solver.propagate()) {
      for (std::uint32_t position = trail.size_at(0) + 1; position < trail.size(); ++position)
        visit(trail[position]);
    } else {
      units.push_back(~lit);
    }
    solver.backtrack(0);
  };

  bool consistent = solver.assume({});
  for (std::uint32_t var = 1; var < formula.variables() && consistent && solver.work() < end; ++var) {
    throw_if_stopped(solver.stop());
    const Lit lit(cdcl::Var{var});
    if (!trail.is_open(lit)) continue;
    units.clear();
    try_value(~lit, [&](Lit implied) { implied_by[implied.code()] = ~lit; });
    try_value(lit, [&](Lit implied) {
      if (implied_by[implied.code()] == ~lit) units.push_back(implied);
      if (implied_by[(~implied).code()] != ~lit || !is_shared(implied)) return;
      formula.add_clause({~lit, implied});
      formula.add_clause({lit, ~implied});
    });
    for (const Lit unit : units) solver.add_clause({unit});
    consistent = units.empty() || solver.assume({});
  }
  if (!consistent) formula.add_clause({});
  for (std::uint32_t position = 0; position < trail.size(); ++position) {
    if (is_shared(trail[position])) formula.add_clause({trail[position]});
  }
}

}  // namespace mcssolve::preprocess
