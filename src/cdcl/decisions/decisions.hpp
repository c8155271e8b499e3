// Which literal to decide next. In this order: those that the caller put first, those that a listing has
// just freed, and the first variable of the mode's order, in its phase.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "cdcl/decisions/decision_order.hpp"
#include "cdcl/decisions/hints.hpp"
#include "cdcl/decisions/mode.hpp"
#include "cdcl/decisions/move_to_front.hpp"
#include "cdcl/decisions/phases.hpp"
#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

class Decisions {
 public:
  void resize(std::uint32_t variables) {
    order_.resize(variables);
    phases_.resize(variables);
    if (has_queue_) queue_.resize(variables);
  }

  void set_mode(const Mode& mode, const Trail& trail);
  /// The variables are those of a conflict, and still assigned.
  void bump(std::span<const Var> vars);
  Phases& phases() { return phases_; }

  void follow(std::vector<Hint> hints, std::uint32_t variables) {
    hints_.emplace(std::move(hints), variables, order_);
    assert(!by_queue_);
  }
  void put_first(std::vector<Lit> lits);
  /// Notes what the trail has above a level, to decide just that again, without a look at the heap.
  void note_freed(const Trail& trail, std::uint32_t level);
  void forget_freed() { freed_.clear(); }

  /// The trail is about to shrink to `size` literals, for each of which `release` follows.
  void backtrack(std::uint32_t size) {
    phases_.backtrack(size);
    if (hints_) hints_->backtrack(size);
    while (!first_marks_.empty() && first_marks_.back().size > size) first_marks_.pop_back();
    next_first_ = first_marks_.empty() ? 0 : first_marks_.back().next;
  }
  void release(Lit lit) {
    phases_.save(lit);
    if (by_queue_) {
      queue_.release(lit.var());
    } else {
      order_.release(lit.var());
    }
  }

  /// The trail must not be complete.
  Lit next(const Trail& trail);
  /// The highest level whose decisions a restart would make again at once (van der Tak, Ramos and Heule).
  std::uint32_t reusable_level(const Trail& trail, std::uint32_t floor);

 private:
  Var best(const Trail& trail) { return by_queue_ ? queue_.best(trail) : order_.best(trail); }

  Mode mode_;
  DecisionOrder order_;
  MoveToFront queue_;
  bool has_queue_ = false;  // an easy problem never needs it
  bool by_queue_ = false;
  Phases phases_;
  std::optional<Hints> hints_;
  std::vector<Lit> first_;
  std::uint32_t next_first_ = 0;  // those before it are assigned
  /// While the trail has so many literals, those of `first_` before `next` are assigned.
  struct FirstMark {
    std::uint32_t size = 0;
    std::uint32_t next = 0;
  };
  std::vector<FirstMark> first_marks_;
  std::vector<Lit> freed_;
};

}  // namespace mcssolve::cdcl
