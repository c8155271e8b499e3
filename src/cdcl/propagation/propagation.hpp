// The trail with all that extends it: clauses, late units, and propagators.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "cdcl/propagation/clause_store.hpp"
#include "cdcl/propagation/late_units.hpp"
#include "cdcl/propagation/pending_clauses.hpp"
#include "cdcl/propagation/propagator.hpp"
#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

class Propagation {
 public:
  /// The function must `resize` this, and all else that has an entry for each variable.
  explicit Propagation(std::function<Lit()> add_variable) : add_variable_(std::move(add_variable)) {}

  void resize(std::uint32_t variables) {
    trail.resize(variables);
    clauses.resize(variables);
  }

  [[nodiscard]] const Propagators& propagators() const { return propagators_; }
  Control control_for(std::uint32_t propagator) {
    return {trail, conflict, pending, add_variable_, Reason::propagator + propagator};
  }

  void add(std::unique_ptr<Propagator> propagator) {
    const auto cost = [&](std::uint32_t number) { return propagators_[number]->cost(); };
    const std::uint32_t number = size32(propagators_);
    turns_.reserve(number + 1);
    propagators_.push_back(std::move(propagator));
    turns_.insert(std::ranges::upper_bound(turns_, cost(number), {}, cost), number);
    Control control = control_for(number);
    propagators_.back()->start(control);
  }

  void keep_first_propagators(std::uint32_t count) {
    propagators_.resize(count);
    std::erase_if(turns_, [&](std::uint32_t number) { return number >= count; });
  }

  /// Returns false with a `conflict`, which the next call meets again unless the trail has shrunk.
  bool attach_pending() { return pending.empty() || pending.attach(trail, clauses, units, conflict); }

  /// Runs to a fixpoint. Returns false with a `conflict`.
  bool propagate() {
    conflict.lits.clear();
    conflict.keep = false;
    if (!units.assign(trail, conflict)) return false;
    for (bool changed = true; changed;) {
      if (!attach_pending() || !clauses.propagate(trail, conflict)) return false;
      const std::uint32_t size = trail.size();
      changed = false;
      for (auto turn = turns_.begin(); turn != turns_.end() && !changed; ++turn) {
        Control control = control_for(*turn);
        if (!propagators_[*turn]->propagate(control)) return false;
        changed = trail.size() != size || !pending.empty();
      }
    }
    return true;
  }

  /// Calls `undone(lit)` for each literal that is taken back.
  template <class Undone>
  void backtrack(std::uint32_t level, Undone undone) {
    assert(level < trail.level());
    const std::uint32_t size = trail.size_at(level);
    for (const auto& propagator : propagators_) propagator->backtrack(trail, size);
    undone_count += trail.size() - size;
    clauses.backtrack(size);
    trail.backtrack(level, undone);
    units.backtrack(trail);
  }

  Trail trail;
  ClauseStore clauses;
  LateUnits units;
  PendingClauses pending;
  ConflictClause conflict;
  std::uint64_t undone_count = 0;

 private:
  std::function<Lit()> add_variable_;
  Propagators propagators_;           // in the order of adding, by which reasons name them
  std::vector<std::uint32_t> turns_;  // their numbers, the cheapest first
};

}  // namespace mcssolve::cdcl
