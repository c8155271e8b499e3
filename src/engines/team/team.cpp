#include "engines/team/team.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>
#include <limits>
#include <mcssolve/errors.hpp>
#include <span>

#include "base/index.hpp"

namespace mcssolve::team {

Team::Team(Setup setup, const Settings& settings)
    : setup_(std::move(setup)), settings_(settings), workers_(setup_.workers) {
  assert(setup_.workers > 0);
  setup_.shortest_round = std::max<std::uint64_t>(setup_.shortest_round, 2);  // so that it can be shared
}

/// Rounds grow with the work, so that synchronising costs little, and up to a bound, so that a finished
/// worker does not wait long. That bound rises too, so a search that needs a long round will get one.
std::uint64_t Team::round_length() const {
  const std::uint64_t longest =
      std::max<std::uint64_t>(settings_.longest_round, work_ / settings_.most_rounds_per_doubling);
  return std::max(setup_.shortest_round, std::min(work_ / settings_.rounds_per_doubling, longest));
}

bool Team::run(std::uint64_t steps) {
  allowed_ += std::min(steps, std::numeric_limits<std::uint64_t>::max() - allowed_);
  while (!finished_ && work_ < allowed_) run_round();
  return finished_;
}

/// Of the workers that finish in one round, the first in order counts. Those behind it are not heard, so it
/// makes no difference whether they have run.
void Team::run_round() {
  const std::uint64_t length = round_length();
  for (Worker& worker : workers_) {
    std::uint64_t left = length;
    for (Seat& seat : worker) {
      seat.steps = std::min(left, seat.search->claim(left));
      left -= seat.steps;
    }
  }
  std::vector<std::atomic<bool>> finished(workers_.size());
  const auto is_set = [](const std::atomic<bool>& flag) { return flag.load(); };
  try {
    for_each_index(setup_.threads, size32(workers_), length, [&](std::uint32_t number) {
      for (const Seat& seat : workers_[number]) {
        if (seat.steps == 0 || std::ranges::any_of(std::span(finished).first(number + 1), is_set)) continue;
        seat.search->work(seat.steps);
        finished[number] = seat.search->finished();
      }
    });
  } catch (const Stopped&) {
    synchronize(size32(workers_));
    throw;
  }
  work_ += length;
  const auto unfinished =
      static_cast<std::uint32_t>(std::ranges::find_if(finished, is_set) - finished.begin());
  synchronize(std::min(unfinished + 1, size32(workers_)));
}

/// For the first so many workers.
void Team::synchronize(std::uint32_t workers) {
  for (const Worker& worker : std::span(workers_).first(workers)) {
    for (const Seat& seat : worker) {
      seat.search->synchronize();
      finished_ = finished_ || seat.search->finished();
    }
  }
  if (setup_.after_round) setup_.after_round();
}

}  // namespace mcssolve::team
