// Makes a solver find only solutions that beat the best so far, or equal it.
#pragma once

#include <span>

#include "cdcl/solver/solver.hpp"
#include "cdcl/theory/sum_propagator.hpp"
#include "engines/portfolio/encoding.hpp"

namespace mcssolve::portfolio {

class CostBound {
 public:
  /// Adds the bound to a solver of the encoding. Both must outlive this.
  CostBound(const Encoding& encoding, cdcl::Solver& solver);

  /// While this is false, a solution of equal cost will do.
  [[nodiscard]] Lit strict() const { return strict_; }

  /// Improves `best` until that is refuted or the limit is reached. Unless it is strict, it ends at a model.
  /// The cost of `best` must never rise from call to call.
  cdcl::Outcome improve(std::span<const Lit> assumptions, cdcl::Limit limit, Incumbent& best);
  /// Makes the solution's values the first to try.
  void follow(const Incumbent& solution);

 private:
  void lower_to(Weight cost);

  const Encoding& encoding_;
  cdcl::Solver& solver_;
  Lit strict_;
  Weight dearest_;                        // the cost if all terms and `strict_` are true
  cdcl::SumPropagator* saved_ = nullptr;  // of the false terms; the solver owns it
};

}  // namespace mcssolve::portfolio
