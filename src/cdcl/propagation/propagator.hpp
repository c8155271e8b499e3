// The interface of what propagates constraints that are no clauses (after clingo's `PropagateControl`). A
// propagator learns of assignments through its `Watches`.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "cdcl/propagation/conflict.hpp"
#include "cdcl/propagation/pending_clauses.hpp"
#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

/// What a propagator may do to its solver. All of it works on any level, and none of it undoes a decision.
class Control {
 public:
  Control(Trail& trail, ConflictClause& conflict, PendingClauses& clauses,
          const std::function<Lit()>& add_variable, std::uint32_t kind)
      : trail_(trail), conflict_(conflict), clauses_(clauses), add_variable_(add_variable), kind_(kind) {}

  [[nodiscard]] const Trail& trail() const { return trail_; }
  /// Makes an open literal true. `Propagator::explain` finds `data` in the literal's reason.
  void imply(Lit lit, std::uint32_t data) { trail_.assign(lit, {kind_, data}); }
  /// It is empty until the propagator fills it.
  ConflictClause& conflict() { return conflict_; }

  /// The other variables must determine it, through clauses or the propagator, so that it adds no model.
  Lit add_variable() { return add_variable_(); }
  /// It must follow from the constraints or define new variables. It takes effect once the propagator has
  /// returned, and stays for good.
  void add_clause(std::span<const Lit> lits) { clauses_.add(lits); }

 private:
  Trail& trail_;
  ConflictClause& conflict_;
  PendingClauses& clauses_;
  const std::function<Lit()>& add_variable_;
  std::uint32_t kind_;
};

class Propagator {
 public:
  /// A propagator gets its turn only while the clauses and all cheaper propagators are at a fixpoint.
  enum class Cost : std::uint8_t { counting, graph_search, search };

  Propagator() = default;
  Propagator(const Propagator&) = delete;
  Propagator& operator=(const Propagator&) = delete;
  virtual ~Propagator() = default;

  [[nodiscard]] virtual Cost cost() const = 0;
  /// Called once, on level 0, when the solver takes it.
  virtual void start(Control& /*control*/) {}
  /// Implies literals, or fills the conflict and returns false. It also runs on a complete trail, and that is
  /// a model only if it returns true and has added nothing.
  virtual bool propagate(Control& control) = 0;
  /// The trail is about to shrink to `size` literals.
  virtual void backtrack(const Trail& trail, std::uint32_t size) = 0;
  /// Appends the other literals of a clause that implies `lit`. They were all false before it was assigned.
  virtual void explain(const Trail& trail, Lit lit, std::vector<Lit>& out) const = 0;
  /// Called each time that the conflicts of a long search have doubled. It may add variables and clauses.
  virtual void review(Control& /*control*/, std::uint64_t /*conflicts*/) {}
};

using Propagators = std::vector<std::unique_ptr<Propagator>>;

}  // namespace mcssolve::cdcl
