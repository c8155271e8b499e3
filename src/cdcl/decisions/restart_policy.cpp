#include "cdcl/decisions/restart_policy.hpp"

#include <algorithm>

namespace mcssolve::cdcl {

void RestartPolicy::note_conflict(std::uint32_t glue) {
  ++conflicts_;
  ++since_restart_;
  // Until its window is full, a moving average is the plain mean.
  const auto update = [&](double& average, std::uint64_t window) {
    average += (glue - average) / static_cast<double>(std::min(conflicts_, window));
  };
  update(recent_glue_, settings_.recent_glue_window);
  update(usual_glue_, settings_.usual_glue_window);
}

bool RestartPolicy::due(std::uint32_t trail_size) {
  if (trail_size > longest_trail_) {
    longest_trail_ = trail_size;
    if (trail_size >= settings_.dear_trail) since_restart_ = 0;
  }
  if (since_restart_ < 2 + trail_size / settings_.trail_per_restart_conflict) return false;
  if (mode_.luby_unit > 0) return since_restart_ >= mode_.luby_unit * luby_value_;
  return recent_glue_ > Settings::restart_margin * usual_glue_ ||
         since_restart_ >= settings_.longest_focused_run;
}

bool RestartPolicy::restart(std::uint64_t ticks) {
  since_restart_ = 0;
  if (mode_.luby_unit > 0) {
    const bool wraps = (luby_count_ & (~luby_count_ + 1)) == luby_value_;
    luby_count_ += wraps ? 1 : 0;
    luby_value_ = wraps ? 1 : 2 * luby_value_;
  }
  if (modes_.size() == 1) return false;
  if (switches_ == 0 ? conflicts_ < settings_.first_turn : ticks < turn_ends_) return false;
  if (switches_ == 0) first_turn_ticks_ = ticks;
  ++switches_;
  const std::uint64_t round = switches_ / modes_.size() + 1;
  mode_ = modes_[switches_ % modes_.size()];
  turn_ends_ = ticks + first_turn_ticks_ * round * round;
  luby_count_ = luby_value_ = 1;
  return true;
}

}  // namespace mcssolve::cdcl
