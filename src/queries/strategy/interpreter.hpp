// Follows a strategy. It tests the conditions, sets up the engine of each attempt, and hands that to the
// query.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "engines/decompose/decompose_engine.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "queries/strategy/plans.hpp"
#include "queries/strategy/run.hpp"
#include "queries/strategy/strategy.hpp"

namespace mcssolve::solve {

/// What an attempt has brought.
enum class Gain : std::uint8_t { nothing, first_equilibrium, answer };

/// An attempt at the moment that it is made.
struct Trial {
  const Attempt& attempt;
  std::shared_ptr<const Sbc> sbc;  ///< null without symmetries
  std::uint64_t steps = 0;
  /// A brief search by one solver ends early after so many conflicts, which show that the problem is hard.
  std::uint64_t hard_after = cdcl::unlimited;

  [[nodiscard]] cdcl::Limit limit(const cdcl::Solver& solver) const {
    return solver.after(steps, hard_after);
  }
};

/// How one kind of query uses the engines. It needs to override only what its strategy calls for.
class Handler {
 public:
  Handler(const Handler&) = delete;
  Handler& operator=(const Handler&) = delete;

  [[nodiscard]] virtual PlanFor plan_for() const { return PlanFor::listing; }
  virtual Gain by_solver(const Trial& /*trial*/, const AssumingSolver& /*solver*/) { return Gain::nothing; }
  virtual Gain by_tables(const Trial& /*trial*/, const decompose::DecomposeEngine& /*engine*/) {
    return Gain::nothing;
  }

  /// Adds to the question for the portfolio what it wants beyond an equilibrium.
  virtual void complete(portfolio::Question& /*question*/) const {}
  virtual void after_round(const portfolio::Portfolio& /*portfolio*/) {}
  /// The portfolio has found what it was asked for.
  virtual Gain by_portfolio(const Trial& /*trial*/, portfolio::Portfolio& /*portfolio*/) {
    return Gain::nothing;
  }
  /// An attempt at a refutation has met an equilibrium.
  virtual void on_satisfiable() {}

 protected:
  Handler() = default;
  ~Handler() = default;
};

/// The symmetries of the attempt that has ended a query.
struct Ending {
  GroupKind group = GroupKind::none;
  std::shared_ptr<const Sbc> sbc{};
};

/// The steps of `Budget::brief` for this theory.
std::uint64_t brief_steps(const cdcl::Theory& theory);

/// Makes the attempts until one ends the query, and notes in the summary which that was. If it is a
/// refutation, the summary is exhausted, and the handler may not hear of it. Nothing if no attempt has ended
/// the query.
std::optional<Ending> follow(const Strategy& strategy, Run& run, Handler& handler);

}  // namespace mcssolve::solve
