#include "cdcl/restart_policy.hpp"

#include <algorithm>

#include "cdcl/tune.hpp"

namespace mcssolve::cdcl {

void RestartPolicy::note_conflict(std::uint32_t glue) {
  ++conflicts_;
  ++since_restart_;
  // Until its window is full, a moving average is the plain mean.
  const auto update = [&](double& average, std::uint64_t window) {
    average += (glue - average) / static_cast<double>(std::min(conflicts_, window));
  };
  update(recent_glue_, 32);
  update(usual_glue_, 8192);
}

bool RestartPolicy::due(std::uint32_t trail_size) const {
  if (since_restart_ < TUNE(minrestart, 2U) + trail_size / TUNE(traildiv, 1024U)) return false;
  if (stable_) return since_restart_ >= TUNE(luby, 512U) * luby_value_;
  return recent_glue_ > TUNE(margin, 1.1) * usual_glue_ || since_restart_ >= 1000;
}

bool RestartPolicy::restart(std::uint64_t ticks) {
  since_restart_ = 0;
  if (stable_) {
    const bool wraps = (luby_count_ & (~luby_count_ + 1)) == luby_value_;
    luby_count_ += wraps ? 1 : 0;
    luby_value_ = wraps ? 1 : 2 * luby_value_;
  }
  if (TUNE(mode, 0) != 0) {
    stable_ = TUNE(mode, 0) == 1;
    return false;
  }
  if (switches_ == 0 ? conflicts_ < TUNE(firstturn, 1000U) : ticks < turn_ends_) return false;
  if (switches_ == 0) first_turn_ticks_ = ticks;
  const std::uint64_t round = ++switches_ / 2 + 1;
  stable_ = !stable_;
  turn_ends_ = ticks + first_turn_ticks_ * round * round * (stable_ ? TUNE(stableshare, 1U) : 1);
  luby_count_ = luby_value_ = 1;
  return true;
}

}  // namespace mcssolve::cdcl
