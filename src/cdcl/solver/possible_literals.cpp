#include "cdcl/solver/possible_literals.hpp"

namespace mcssolve::cdcl {

std::vector<Lit> PossibleLiterals::closure(const std::vector<Lit>& lits) {
  std::vector<bool> reached(possible_.size());
  for (const Lit lit : lits) reached[orbits_.find(lit.code())] = true;
  std::vector<Lit> result;
  for (std::uint32_t code = 0; code < reached.size(); ++code) {
    if (reached[orbits_.find(code)]) result.push_back(Lit::from_code(code));
  }
  return result;
}

bool find_possible(Solver& solver, std::vector<Lit> assumptions, std::vector<Lit> wanted,
                   PossibleLiterals& possible, Limit limit) {
  const Trail& trail = solver.trail();
  const bool unconditional = assumptions.empty();
  assumptions.push_back(true_lit);
  wanted.push_back(true_lit);  // the first search asks for any model
  while (!wanted.empty()) {
    const Lit target = wanted.back();
    assumptions.back() = target;
    wanted.pop_back();
    const Outcome outcome = solver.solve(assumptions, limit);
    if (outcome == Outcome::out_of_budget) return false;
    if (outcome == Outcome::refuted) {
      if (target == true_lit) return true;
      if (unconditional) solver.add_clause({~target});
      continue;
    }
    for (std::uint32_t position = 0; position < trail.size(); ++position) possible.add(trail[position]);

    std::erase_if(wanted, [&](Lit lit) { return possible.contains(lit); });
    // Unless they are decided early, the last model's values would leave room for only a few of them.
    std::vector<Var> vars(wanted.size());
    std::ranges::transform(wanted, vars.begin(), &Lit::var);
    solver.promote(vars);
    solver.backtrack(0);
    for (const Lit lit : wanted) solver.prefer(lit);
  }
  return true;
}

}  // namespace mcssolve::cdcl
