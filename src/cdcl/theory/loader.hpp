// The one way in which constraints enter a solver.
#pragma once

#include <memory>
#include <stop_token>

#include "cdcl/solver/solver.hpp"
#include "cdcl/theory/theory.hpp"

namespace mcssolve::cdcl {

/// Gathers the propagators of one theory, so that all constraints of a kind can share one.
class Loader {
 public:
  explicit Loader(Solver& solver) : solver_(solver) {}

  /// Both live as long as the solver.
  [[nodiscard]] const Settings& settings() const { return solver_.settings(); }
  [[nodiscard]] const std::stop_token& stop() const { return solver_.stop(); }

  /// Makes it at the first call, as `Kind(loader)`.
  template <class Kind>
  Kind& propagator() {
    for (const auto& known : propagators_) {
      if (auto* const found = dynamic_cast<Kind*>(known.get())) return *found;
    }
    return static_cast<Kind&>(*propagators_.emplace_back(std::make_unique<Kind>(*this)));
  }

  /// Hands the propagators to the solver, which starts them.
  void finish() &&;

 private:
  Solver& solver_;
  Propagators propagators_;
};

/// Adds a formula or a theory to what the solver has. A variable that both have is the same in both.
void load(const Formula& formula, Solver& solver);
void load(const Theory& theory, Solver& solver);

std::unique_ptr<Solver> make_solver(const Theory& theory, const std::stop_token& stop);

}  // namespace mcssolve::cdcl
