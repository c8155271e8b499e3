#include "cdcl/decisions.hpp"

#include <cassert>

namespace mcssolve::cdcl {

void Decisions::put_first(std::vector<Lit> lits) {
  first_ = std::move(lits);
  next_first_ = 0;
}

void Decisions::note_freed(const Trail& trail, std::uint32_t level) {
  freed_.clear();
  for (std::uint32_t position = trail.size(); position > trail.size_at(level); --position) {
    freed_.push_back(trail[position - 1]);
  }
}

Lit Decisions::next(const Trail& trail, bool follow_target) {
  assert(!trail.complete());
  for (; next_first_ < first_.size(); ++next_first_) {
    if (trail.is_open(first_[next_first_])) return first_[next_first_];
  }
  if (hints_) {
    hints_->catch_up(trail);
    const Var best = order_.best(trail);
    const Lit wanted = hints_->wanted(best);
    return wanted != no_lit ? wanted : phases_.choose(best, follow_target);
  }
  while (!freed_.empty()) {
    const Lit lit = freed_.back();
    freed_.pop_back();
    if (trail.is_open(lit)) return lit;
  }
  return phases_.choose(order_.best(trail), follow_target);
}

std::uint32_t Decisions::reusable_level(const Trail& trail, std::uint32_t floor) {
  if (hints_) return floor;
  const Var next = order_.best(trail);
  std::uint32_t level = floor;
  while (level < trail.level() && order_.precedes(trail.decision(level + 1).var(), next)) ++level;
  return level;
}

}  // namespace mcssolve::cdcl
