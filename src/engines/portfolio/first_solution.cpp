#include "engines/portfolio/first_solution.hpp"

#include <utility>

namespace mcssolve::portfolio {

void FirstSolution::improve(std::uint64_t steps) {
  cdcl::Solver& solver = prover_.solver_for(Prover::Seeks::any_solution);
  const cdcl::Outcome outcome = solver.search(0, solver.after(steps));
  if (outcome == cdcl::Outcome::model) encoding_.offer(solver.trail().values(), best_);
  if (outcome == cdcl::Outcome::refuted) lower_bound_ = no_cost;
}

bool Walk::applies(const Encoding& encoding) {
  const cdcl::Theory& theory = encoding.theory();
  return encoding.objective().terms.empty() && encoding.question().assumed.empty() &&
         theory.formula.linears().size() == 0 && theory.constraints.empty() && theory.hints.empty() &&
         !theory.formula.has_empty_clause() && !encoding.symmetry_breaking().has_empty_clause();
}

std::uint64_t Walk::claim(std::uint64_t /*left*/) const {
  return has_given_up_ ? 0 : board_.shortest_round * Settings::local_search_percent / 100;
}

void Walk::improve(std::uint64_t steps) {
  if (!search_) {
    cdcl::Formula whole = encoding_.theory().formula;
    if (encoding_.question().breaking_for == BreakingFor::all_solvers)
      whole.append(encoding_.symmetry_breaking());
    search_.emplace(whole.clauses(), whole.variables());
  }
  if (search_->run(steps)) encoding_.offer(search_->values(), best_);
  ++turns_;
}

void Walk::synchronize() {
  Member::synchronize();
  if (!search_ || turns_ <= settings_.local_search_turns || search_->fewest_false() <= settings_.near_a_model)
    return;
  search_.reset();
  has_given_up_ = true;
}

}  // namespace mcssolve::portfolio
