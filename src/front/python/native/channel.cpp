#include "front/python/native/channel.hpp"

#include <mcssolve/errors.hpp>
#include <memory>
#include <utility>

namespace mcssolve::python {

std::vector<BeliefSet> Channel::call(std::size_t function, const BeliefSet& heads) {
  std::unique_lock lock(mutex_);
  const std::uint64_t number = ++calls_;
  Posted posted{{number, function, heads}};
  posted_.emplace(number, &posted);
  changed_.notify_all();
  changed_.wait(lock, [&] { return posted.is_answered || live_jobs_ == 0; });
  posted_.erase(number);
  if (!posted.accepted) throw CallFailed(number);
  return std::move(*posted.accepted);
}

void Channel::answer(std::uint64_t number, std::optional<std::vector<BeliefSet>> accepted) {
  const std::scoped_lock lock(mutex_);
  const auto found = posted_.find(number);
  if (found == posted_.end() || found->second->is_answered) return;
  found->second->is_answered = true;
  found->second->accepted = std::move(accepted);
  changed_.notify_all();
}

std::optional<Call> Channel::take_call() {
  if (live_jobs_ == 0) return std::nullopt;
  const std::thread::id self = std::this_thread::get_id();
  for (const auto& [number, posted] : posted_) {
    if (posted->is_answered || (posted->taken_by != std::thread::id() && posted->taken_by != self)) continue;
    posted->taken_by = self;
    return posted->call;
  }
  return std::nullopt;
}

void Channel::recover_from_fork() {
  if (process_ == getpid()) return;
  const bool may_be_in_function = calls_ > 0 && working_jobs_ > 0;
  if (starting_jobs_ > 0 || may_be_in_function) {
    throw UsageError(
        "a query was at work on this system when the process forked; close its iterator before the fork, or "
        "build the system again in the child");
  }
  // The old ones count the parent's threads among their waiters, so even destroying them would block.
  std::construct_at(&mutex_);
  std::construct_at(&changed_);
  live_jobs_ = 0;
  working_jobs_ = 0;
  process_ = getpid();
}

}  // namespace mcssolve::python
