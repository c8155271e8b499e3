// Contexts as constraints on the solver's variables.
#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "base/settings/settings.hpp"
#include "cdcl/theory/theory.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::logic {

/// The models of `theory` are the equilibria, one to one: the atoms determine every other variable. Each
/// constraint is owned by the context that it comes from.
struct Translation {
  cdcl::Theory theory;
  /// By atom. Atoms outside the translated contexts are false.
  std::vector<cdcl::Lit> literals;

  [[nodiscard]] cdcl::Lit lit(model::Literal literal) const {
    return literals[index(literal.atom())] ^ literal.negated();
  }
};

/// Nothing is simplified, so each constraint is still that of one context.
Translation complete(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                     const Settings& settings, const std::stop_token& stop);

/// Only the formula is simplified. Loops keep their atoms apart, so no equivalence can found an atom.
Translation translate(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                      const Settings& settings, const std::stop_token& stop);

}  // namespace mcssolve::logic
