#include "cdcl/propagation/pending_clauses.hpp"

#include <algorithm>
#include <cassert>

namespace mcssolve::cdcl {

/// Leaves in `lits_` the literals that are not false for good. Returns false if the clause holds for good.
bool PendingClauses::simplify(std::span<const Lit> clause, const Trail& trail) {
  lits_.clear();
  for (const Lit lit : clause) {
    assert(index(lit.var()) < trail.variables());
    if (trail.is_open(lit) || trail.level(lit) > 0) {
      lits_.push_back(lit);
    } else if (trail.is_true(lit)) {
      return false;
    }
  }
  return normalize_clause(lits_);
}

/// Brings to the front the two literals that are not false, or became false last.
void PendingClauses::choose_watches(const Trail& trail) {
  const auto false_since = [&](Lit lit) { return trail.is_false(lit) ? trail.position(lit) : no_index; };
  for (auto watch = lits_.begin(); watch != lits_.end() && watch < lits_.begin() + 2; ++watch)
    std::iter_swap(watch, std::ranges::max_element(watch, lits_.end(), {}, false_since));
}

bool PendingClauses::attach(Trail& trail, ClauseStore& store, LateUnits& units, ConflictClause& conflict) {
  for (; next_ < clauses_.size(); ++next_) {
    if (!simplify(clauses_[next_], trail)) continue;
    choose_watches(trail);
    if (lits_.empty() || trail.is_false(lits_[0])) {
      conflict.lits = lits_;
      return false;
    }
    if (lits_.size() == 1) {
      units.add(lits_[0]);
      if (!units.assign(trail, conflict)) return false;
      continue;
    }
    const Reason reason = glues_[next_] == no_index ? store.add(lits_) : store.learn(lits_, glues_[next_]);
    if (trail.is_open(lits_[0]) && trail.is_false(lits_[1])) trail.assign(lits_[0], reason);
  }
  clauses_.clear();
  glues_.clear();
  next_ = 0;
  return true;
}

}  // namespace mcssolve::cdcl
