#include "cdcl/theory/loader.hpp"

#include <utility>

#include "cdcl/theory/sum_propagator.hpp"

namespace mcssolve::cdcl {

void Loader::finish() && {
  for (auto& propagator : propagators_) solver_.add_propagator(std::move(propagator));
}

void load(const Formula& formula, Solver& solver) {
  solver.grow_to(formula.variables());
  solver.add_clauses(formula.clauses());
  if (formula.linears().size() > 0)
    solver.add_propagator(std::make_unique<SumPropagator>(formula.linears(), solver.settings()));
}

void load(const Theory& theory, Solver& solver) {
  load(theory.formula, solver);
  if (!theory.hints.empty()) solver.follow(theory.hints);
  Loader loader(solver);
  for (const auto& constraint : theory.constraints) constraint->attach(loader);
  std::move(loader).finish();
}

std::unique_ptr<Solver> make_solver(const Theory& theory, const std::stop_token& stop) {
  auto solver = std::make_unique<Solver>(theory.formula.variables(), theory.settings);
  solver->set_stop(stop);
  load(theory, *solver);
  return solver;
}

}  // namespace mcssolve::cdcl
