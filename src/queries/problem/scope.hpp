// The contexts and atoms that a solver's queries are about.
#pragma once

#include <mcssolve/solver.hpp>
#include <optional>
#include <string_view>
#include <vector>

#include "model/ground_system.hpp"

namespace mcssolve::solve {

/// Throws `UsageError`, with a suggestion, if there is no such context.
model::ContextId find_context(const model::GroundSystem& system, std::string_view name);
/// Nothing for the empty name.
std::optional<model::ContextId> find_root(const model::GroundSystem& system, std::string_view name);

struct Scope {
  std::vector<model::ContextId> contexts;  ///< the evaluated ones, in rising order
  std::vector<bool> projected;             ///< by atom
  /// Whether the projection leaves out some atom of a belief set.
  bool projects = false;

  /// Whether shown atoms are printed also outside the projection, as clingo does under #project.
  bool prints_all = false;

  [[nodiscard]] bool prints(model::Atom shown) const { return prints_all || projected[index(shown)]; }
  [[nodiscard]] bool evaluates(model::ContextId context) const;
};

Scope make_scope(const model::GroundSystem& system, std::string_view root, Projection projection = {});

/// Throws the `UsageError` that making a scope would.
void check_options(const model::GroundSystem& system, const Options& options);

}  // namespace mcssolve::solve
