#include "engines/optimize/bounded_search.hpp"

namespace mcssolve::optimize {

BoundedSearch::BoundedSearch(const Task& task)
    : task_(task), solver_(task.make_solver()), strict_(solver_->add_variable()) {
  std::vector<Term> terms = task.objective().terms;
  terms.push_back({strict_, 1});
  auto bound = std::make_unique<CostBound>(std::move(terms), solver_->trail().variables());
  bound_ = bound.get();
  solver_->add_propagator(std::move(bound));
}

cdcl::Outcome BoundedSearch::improve(std::span<const Lit> assumptions, Incumbent& best) {
  if (best.exists()) bound_->set(best.cost - task_.objective().constant);
  if (!solver_->assume(assumptions)) return cdcl::Outcome::refuted;
  const std::uint32_t floor = solver_->trail().level();
  const bool is_strict = solver_->trail().is_true(strict_);
  while (true) {
    const cdcl::Outcome outcome = solver_->search(floor);
    if (outcome != cdcl::Outcome::model) return outcome;
    task_.offer(*solver_, best);
    if (!is_strict) return outcome;
    solver_->backtrack(floor);
    bound_->set(best.cost - task_.objective().constant);
  }
}

void BoundedSearch::follow(const Incumbent& solution) {
  solver_->backtrack(0);
  for (std::uint32_t var = 1; var < task_.variables(); ++var) {
    const Lit lit(cdcl::Var{var});
    solver_->prefer(lit ^ !solution.holds(lit));
  }
}

}  // namespace mcssolve::optimize
