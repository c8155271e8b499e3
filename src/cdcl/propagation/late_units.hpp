// Units that are learned while the solver may not go back to level 0. They are assigned wherever the trail
// then ends, and again after each backjump that takes them off.
#pragma once

#include <cstdint>
#include <vector>

#include "cdcl/propagation/conflict.hpp"
#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

class LateUnits {
 public:
  void add(Lit unit) { units_.push_back(unit); }

  /// Brings all onto the trail. If one is false, it fills `conflict` and returns false.
  bool assign(Trail& trail, ConflictClause& conflict) {
    for (; assigned_ < units_.size(); ++assigned_) {
      const Lit unit = units_[assigned_];
      if (trail.is_false(unit)) {
        conflict.lits = {unit};
        return false;
      }
      if (trail.is_open(unit)) trail.assign_unit(unit);
    }
    if (trail.level() == 0) {
      units_.clear();
      assigned_ = 0;
    }
    return true;
  }

  /// The trail has just shrunk.
  void backtrack(const Trail& trail) {
    // A unit that was true already when its turn came hides whether earlier ones are still assigned.
    for (; assigned_ > 0; --assigned_) {
      const Lit unit = units_[assigned_ - 1];
      if (trail.is_true(unit) && trail.level(unit) == 0) break;
    }
  }

 private:
  std::vector<Lit> units_;
  std::uint32_t assigned_ = 0;  // the first so many are on the trail
};

}  // namespace mcssolve::cdcl
