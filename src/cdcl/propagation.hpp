// The trail with all that extends it: clauses, late units, and propagators.
#pragma once

#include <cassert>
#include <cstdint>

#include "cdcl/clause_store.hpp"
#include "cdcl/late_units.hpp"
#include "cdcl/propagator.hpp"
#include "cdcl/trail.hpp"

namespace mcssolve::cdcl {

class Propagation {
 public:
  void resize(std::uint32_t variables) {
    trail.resize(variables);
    clauses.resize(variables);
  }

  /// Runs to a fixpoint. A propagator gets its turn only while the clauses and those before it are at one.
  /// Returns false with a `conflict`.
  bool propagate() {
    conflict.lits.clear();
    conflict.keep = false;
    if (!units.assign(trail, conflict)) return false;
    for (std::uint32_t size = 0; size != trail.size();) {
      if (!clauses.propagate(trail, conflict)) return false;
      size = trail.size();
      for (std::uint32_t i = 0; i < propagators.size() && size == trail.size(); ++i) {
        if (!propagators[i]->propagate(trail, Reason::propagator + i, conflict)) return false;
      }
    }
    return true;
  }

  /// Calls `undone(lit)` for each literal that is taken back.
  template <class Undone>
  void backtrack(std::uint32_t level, Undone undone) {
    assert(level < trail.level());
    const std::uint32_t size = trail.size_at(level);
    for (const auto& propagator : propagators) propagator->backtrack(trail, size);
    undone_count += trail.size() - size;
    clauses.backtrack(size);
    trail.backtrack(level, undone);
    units.backtrack(trail);
  }

  Trail trail;
  ClauseStore clauses;
  LateUnits units;
  Propagators propagators;
  Conflict conflict;
  std::uint64_t undone_count = 0;
};

}  // namespace mcssolve::cdcl
