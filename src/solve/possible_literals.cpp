#include "solve/possible_literals.hpp"

namespace mcssolve::solve {

std::vector<cdcl::Lit> PossibleLiterals::closure(const std::vector<cdcl::Lit>& lits) {
  std::vector<bool> reached(possible_.size());
  for (const cdcl::Lit lit : lits) reached[orbits_.find(lit.code())] = true;
  std::vector<cdcl::Lit> result;
  for (std::uint32_t code = 0; code < reached.size(); ++code) {
    if (reached[orbits_.find(code)]) result.push_back(cdcl::Lit::from_code(code));
  }
  return result;
}

bool find_possible(cdcl::Solver& solver, std::vector<cdcl::Lit> assumptions, std::vector<cdcl::Lit> wanted,
                   PossibleLiterals& possible, std::uint64_t most_models) {
  const cdcl::Trail& trail = solver.trail();
  const bool unconditional = assumptions.empty();
  assumptions.push_back(cdcl::true_lit);
  wanted.push_back(cdcl::true_lit);  // the first search asks for any model
  while (!wanted.empty()) {
    const cdcl::Lit target = assumptions.back() = wanted.back();
    wanted.pop_back();
    const cdcl::Outcome outcome = solver.solve(assumptions);
    if (outcome == cdcl::Outcome::out_of_budget) return false;
    if (outcome == cdcl::Outcome::refuted) {
      if (target == cdcl::true_lit) return true;
      if (unconditional) solver.add_clause({~target});
      continue;
    }
    for (std::uint32_t position = 0; position < trail.size(); ++position) possible.add(trail[position]);
    if (--most_models == 0) return false;
    solver.backtrack(0);
    std::erase_if(wanted, [&](cdcl::Lit lit) { return possible.contains(lit); });
    for (const cdcl::Lit lit : wanted) solver.prefer(lit);
  }
  return true;
}

}  // namespace mcssolve::solve
