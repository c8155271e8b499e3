// Branch-and-bound: a solver that finds only solutions which beat the best so far, or equal it.
#pragma once

#include <memory>
#include <span>

#include "engines/optimize/cost_bound.hpp"
#include "engines/optimize/task.hpp"

namespace mcssolve::optimize {

class BoundedSearch {
 public:
  explicit BoundedSearch(const Task& task);

  cdcl::Solver& solver() { return *solver_; }
  /// While this is false, a solution of equal cost will do.
  [[nodiscard]] Lit strict() const { return strict_; }

  /// Improves `best` until that is refuted or the solver's budget ends. Unless it is strict, it ends at a
  /// model. The cost of `best` must never rise from call to call.
  cdcl::Outcome improve(std::span<const Lit> assumptions, Incumbent& best);
  /// Makes the solution's values the first to try.
  void follow(const Incumbent& solution);

 private:
  const Task& task_;
  std::unique_ptr<cdcl::Solver> solver_;
  Lit strict_;
  CostBound* bound_ = nullptr;  // the solver owns it
};

}  // namespace mcssolve::optimize
