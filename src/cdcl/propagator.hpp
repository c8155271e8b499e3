// Constraints that are no clauses.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "cdcl/trail.hpp"

namespace mcssolve::cdcl {

class Formula;

/// A clause that follows from the constraints, and whose literals are all false.
struct Conflict {
  std::vector<Lit> lits;
  /// Whether it was dear to find, so that the solver should learn it beside what it derives from it.
  bool keep = false;
};

class Propagator {
 public:
  Propagator() = default;
  Propagator(const Propagator&) = delete;
  Propagator& operator=(const Propagator&) = delete;
  virtual ~Propagator() = default;

  /// Runs when the clauses and all earlier propagators are at a fixpoint, also on a complete trail. Assigns
  /// implied literals with a `Reason` of this `kind`, or fills the empty `conflict` and returns false.
  /// The trail may have variables that are newer than the propagator.
  virtual bool propagate(Trail& trail, std::uint32_t kind, Conflict& conflict) = 0;

  /// The trail is about to shrink to `size` literals.
  virtual void backtrack(const Trail& /*trail*/, std::uint32_t /*size*/) {}

  /// Appends the other literals of a clause that implies `lit`. They were all false before it was assigned.
  virtual void explain(const Trail& /*trail*/, Lit /*lit*/, std::vector<Lit>& /*out*/) const {}

  /// Now and then in a long search: may add variables, and with them clauses that define them or follow from
  /// the constraints.
  virtual void extend(Formula& /*added*/, std::uint64_t /*conflicts*/) {}
};

using Propagators = std::vector<std::unique_ptr<Propagator>>;

}  // namespace mcssolve::cdcl
