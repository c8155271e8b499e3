// Clauses that come while the trail may stand on any level: from propagators, from other workers, or from the
// caller. None of them makes the solver go back, so they may come on the path of an enumeration too.
//
// What such a clause implies counts as implied on the present level. A backjump may take that off although
// the clause is still unit. The literal stays watched, so this can cost a propagation, but never a conflict.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/propagation/clause_store.hpp"
#include "cdcl/propagation/conflict.hpp"
#include "cdcl/propagation/late_units.hpp"
#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

class PendingClauses {
 public:
  /// With a glue, the clause counts as learned, and may be deleted.
  void add(std::span<const Lit> lits, std::uint32_t glue = no_index) {
    clauses_.add(lits);
    glues_.push_back(glue);
  }
  [[nodiscard]] bool empty() const { return clauses_.empty(); }

  /// Attaches them in order, and assigns what they imply. At a false one it fills `conflict` and returns
  /// false. That clause and those behind it wait for the next call.
  bool attach(Trail& trail, ClauseStore& store, LateUnits& units, ConflictClause& conflict);

 private:
  bool simplify(std::span<const Lit> clause, const Trail& trail);
  void choose_watches(const Trail& trail);

  Lists<Lit> clauses_;
  std::vector<std::uint32_t> glues_;
  std::uint32_t next_ = 0;
  std::vector<Lit> lits_;  // of the clause at hand
};

}  // namespace mcssolve::cdcl
