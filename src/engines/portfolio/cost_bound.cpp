#include "engines/portfolio/cost_bound.hpp"

#include <cstdint>
#include <memory>
#include <utility>

namespace mcssolve::portfolio {

CostBound::CostBound(const Encoding& encoding, cdcl::Solver& solver)
    : encoding_(encoding), solver_(solver), strict_(solver.add_variable()) {
  cdcl::Inequality free = encoding.objective().at_most(0);
  dearest_ = free.bound + 1;
  free.terms.push_back({~strict_, 1});
  cdcl::Linears linears{{}, {0}};
  linears.terms.add(free.terms);
  auto propagator = std::make_unique<cdcl::SumPropagator>(linears, solver.settings());
  saved_ = propagator.get();
  solver.add_propagator(std::move(propagator));
}

void CostBound::lower_to(Weight cost) { saved_->raise_bound(0, dearest_ - cost); }

cdcl::Outcome CostBound::improve(std::span<const Lit> assumptions, cdcl::Limit limit, Incumbent& best) {
  if (best.exists()) lower_to(best.cost);
  if (!solver_.assume(assumptions)) return cdcl::Outcome::refuted;
  const std::uint32_t floor = solver_.trail().level();
  const bool is_strict = solver_.trail().is_true(strict_);
  while (true) {
    const cdcl::Outcome outcome = solver_.search(floor, limit);
    if (outcome != cdcl::Outcome::model) return outcome;
    encoding_.offer(solver_.trail().values(), best);
    if (!is_strict) return outcome;
    solver_.backtrack(floor);
    lower_to(best.cost);
  }
}

void CostBound::follow(const Incumbent& solution) {
  solver_.backtrack(0);
  for (std::uint32_t var = 1; var < encoding_.variables(); ++var) {
    const Lit lit(cdcl::Var{var});
    solver_.prefer(lit ^ !solution.holds(lit));
  }
}

}  // namespace mcssolve::portfolio
