// Contexts as constraints on the solver's variables.
#pragma once

#include <memory>
#include <span>
#include <stop_token>
#include <vector>

#include "base/settings.hpp"
#include "cdcl/formula.hpp"
#include "cdcl/lazy_constraints.hpp"
#include "cdcl/solver.hpp"
#include "logic/loop.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::logic {

struct Theory {
  /// With one section for each context.
  cdcl::Formula formula;
  std::vector<Loop> loops;
  std::vector<cdcl::LazyConstraint> lazy;
  Settings settings;
  std::vector<cdcl::Hint> hints{};
};

std::unique_ptr<cdcl::Solver> make_solver(const Theory& theory, const std::stop_token& stop);

/// The models of `theory` are the equilibria, one to one: the atoms determine every other variable.
struct Translation {
  Theory theory;
  /// By atom. Atoms outside the translated contexts are false.
  std::vector<cdcl::Lit> literals;
};

/// Nothing is simplified, so each constraint is still that of one context.
Translation complete(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                     const Settings& settings, const std::stop_token& stop);
Translation translate(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                      const Settings& settings, const std::stop_token& stop);

}  // namespace mcssolve::logic
