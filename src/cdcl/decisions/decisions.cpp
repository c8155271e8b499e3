#include "cdcl/decisions/decisions.hpp"

#include <cassert>

namespace mcssolve::cdcl {

void Decisions::set_mode(const Mode& mode, const Trail& trail) {
  mode_ = mode;
  const bool was_by_queue = by_queue_;
  by_queue_ = mode.order == Mode::Order::move_to_front && !hints_;
  if (by_queue_) {
    has_queue_ = true;
    queue_.resize(trail.variables());
    queue_.release_all();
  } else if (was_by_queue) {
    for (std::uint32_t var = 0; var < trail.variables(); ++var) order_.release(Var{var});
  }
}

void Decisions::bump(std::span<const Var> vars) {
  if (by_queue_) {
    queue_.bump(vars);
  } else {
    order_.bump(vars, mode_.decay);
  }
}

void Decisions::put_first(std::vector<Lit> lits) {
  first_ = std::move(lits);
  next_first_ = 0;
  first_marks_.clear();
}

void Decisions::note_freed(const Trail& trail, std::uint32_t level) {
  freed_.clear();
  for (std::uint32_t position = trail.size(); position > trail.size_at(level); --position) {
    freed_.push_back(trail[position - 1]);
  }
}

Lit Decisions::next(const Trail& trail) {
  assert(!trail.complete());
  for (; next_first_ < first_.size(); ++next_first_) {
    if (!trail.is_open(first_[next_first_])) continue;
    if (first_marks_.empty() || first_marks_.back().next != next_first_)
      first_marks_.push_back({trail.size(), next_first_});
    return first_[next_first_];
  }
  if (hints_) {
    hints_->catch_up(trail);
    const Var var = best(trail);
    const Lit wanted = hints_->wanted(var);
    return wanted != no_lit ? wanted : phases_.choose(var, mode_.phase);
  }
  while (!freed_.empty()) {
    const Lit lit = freed_.back();
    freed_.pop_back();
    if (trail.is_open(lit)) return lit;
  }
  return phases_.choose(best(trail), mode_.phase);
}

std::uint32_t Decisions::reusable_level(const Trail& trail, std::uint32_t floor) {
  if (hints_ || !mode_.keeps_values()) return floor;
  const Var next = best(trail);
  const auto comes_again = [&](Var var) {
    return by_queue_ ? queue_.precedes(var, next) : order_.precedes(var, next);
  };
  std::uint32_t level = floor;
  while (level < trail.level() && comes_again(trail.decision(level + 1).var())) ++level;
  return level;
}

}  // namespace mcssolve::cdcl
