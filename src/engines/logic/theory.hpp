// Contexts as constraints on the solver's variables.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <stop_token>
#include <vector>

#include "base/settings/settings.hpp"
#include "cdcl/formula.hpp"
#include "cdcl/lazy_constraints.hpp"
#include "cdcl/simplify.hpp"
#include "cdcl/solver.hpp"
#include "engines/logic/loop.hpp"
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

/// Visits the literals of the loops, the lazy constraints and the hints.
template <class Visit>
void for_each_lit_beside_formula(Theory& theory, Visit visit) {
  for (Loop& loop : theory.loops) for_each_lit(loop, visit);
  for (cdcl::LazyConstraint& lazy : theory.lazy) std::for_each(lazy.lits.begin(), lazy.lits.end(), visit);
  for (cdcl::Hint& hint : theory.hints) {
    visit(hint.lit);
    visit(hint.condition);
  }
}

/// Keeps the models one to one, and returns what has become of each variable.
cdcl::Substitution simplify(Theory& theory, const std::stop_token& stop);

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
