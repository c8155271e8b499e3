// Which literal to decide next. In this order: those that the caller put first, those that a listing has
// just freed, and the most active variable in its phase.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "cdcl/decision_order.hpp"
#include "cdcl/hints.hpp"
#include "cdcl/phases.hpp"
#include "cdcl/trail.hpp"

namespace mcssolve::cdcl {

class Decisions {
 public:
  void resize(std::uint32_t variables) {
    order_.resize(variables);
    phases_.resize(variables);
  }
  DecisionOrder& order() { return order_; }
  Phases& phases() { return phases_; }

  void follow(std::vector<Hint> hints, std::uint32_t variables) {
    hints_.emplace(std::move(hints), variables, order_);
  }
  void put_first(std::vector<Lit> lits);
  /// Notes what the trail has above a level, to decide just that again, without a look at the heap.
  void note_freed(const Trail& trail, std::uint32_t level);
  void forget_freed() { freed_.clear(); }

  /// The trail is about to shrink to `size` literals, for each of which `release` follows.
  void backtrack(std::uint32_t size) {
    phases_.backtrack(size);
    if (hints_) hints_->backtrack(size);
    next_first_ = 0;
  }
  void release(Lit lit) {
    phases_.save(lit);
    order_.release(lit.var());
  }

  /// The trail must not be complete.
  Lit next(const Trail& trail, bool follow_target);
  /// The highest level whose decisions a restart would make again at once (van der Tak, Ramos and Heule).
  std::uint32_t reusable_level(const Trail& trail, std::uint32_t floor);

 private:
  DecisionOrder order_;
  Phases phases_;
  std::optional<Hints> hints_;
  std::vector<Lit> first_;
  std::uint32_t next_first_ = 0;  // those before it are assigned
  std::vector<Lit> freed_;
};

}  // namespace mcssolve::cdcl
