#include "engines/portfolio/branch_and_bound.hpp"

namespace mcssolve::portfolio {

void BranchAndBound::improve(std::uint64_t steps) {
  cdcl::Solver& solver = prover_.solver_for(Prover::Seeks::better_solutions);
  if (!bound_) {
    bound_.emplace(encoding_, solver);
    solver.add_clause({bound_->strict()});
    for (const Lit lit : encoding_.true_images(encoding_.question().start)) solver.prefer(lit);
  }
  if (best_.cost < followed_) bound_->follow(best_);
  followed_ = best_.cost;
  if (bound_->improve({}, solver.after(steps), best_) == cdcl::Outcome::refuted) lower_bound_ = best_.cost;
}

}  // namespace mcssolve::portfolio
