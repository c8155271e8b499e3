// What a portfolio is asked.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/formula/objective.hpp"
#include "cdcl/theory/theory.hpp"

namespace mcssolve::portfolio {

/// What the system knows beyond its clauses. Both may be empty.
struct Guidance {
  /// The atoms that rules choose, and from which the others mostly follow.
  std::vector<cdcl::Lit> choices;
  /// Sets of choices that belong together: those of neighbouring contexts, and those that share an argument.
  Lists<cdcl::Lit> related;
};

/// Symmetry-breaking constraints speed a refutation, but can hide the easy models.
enum class BreakingFor : std::uint8_t { some_solvers, all_solvers };

/// A question that is known to be hard is worth preprocessing, and rounds that pay for threads.
enum class Difficulty : std::uint8_t { unknown, hard };

/// Asks for a model of least cost. Without an objective, any model is one.
struct Question {
  /// It must outlive the portfolio.
  const cdcl::Theory& theory;
  std::vector<cdcl::Lit> assumed{};
  cdcl::Objective objective{};
  /// Clauses that leave a model of each cost that has one. They may have variables beyond those of the
  /// theory.
  cdcl::Formula symmetry_breaking = cdcl::Formula();
  /// Until the first model. From then on, all solvers that prove bounds have them.
  BreakingFor breaking_for = BreakingFor::some_solvers;
  Difficulty difficulty = Difficulty::unknown;
  /// Values to try first, such as those that were best for a higher priority.
  std::vector<cdcl::Value> start{};
  /// Called when it is first needed, if ever.
  std::function<Guidance()> guidance{};
};

}  // namespace mcssolve::portfolio
