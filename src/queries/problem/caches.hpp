// What one query on a problem leaves to the next. Each piece fills when it is first needed, and only saves
// time.
#pragma once

#include <optional>

#include "queries/problem/assumed_atoms.hpp"
#include "queries/problem/belief_view.hpp"
#include "queries/problem/problem.hpp"
#include "queries/problem/search_engine.hpp"
#include "queries/problem/symmetry_cache.hpp"

namespace mcssolve::solve {

struct Caches {
  /// Both must outlive this. `switched` must be given if a query is to set externals.
  explicit Caches(const Problem& problem, const SwitchedExternals* switched = nullptr)
      : assumed_atoms(problem.system(), problem.scope(), switched),
        symmetries(problem),
        view(problem.system(), problem.scope(), problem.translation().literals) {}

  AssumedAtoms assumed_atoms;
  SymmetryCache symmetries;
  BeliefView view;
  /// It has the problem's own theory, and all that it has learned of that.
  std::optional<SearchEngine> engine{};
};

}  // namespace mcssolve::solve
