#include "front/api/groundings.hpp"

#include <algorithm>
#include <chrono>
#include <mcssolve/errors.hpp>
#include <mutex>

#include "base/stop.hpp"

namespace mcssolve {

Groundings::Groundings(readers::Loaded loaded)
    : first_(std::move(loaded.data)), findings_(std::move(loaded.findings)) {
  if (loaded.input->options().explainable || !first_suffices({ground::Detail::diagnosis, false}))
    input_ = std::move(loaded.input);
}

bool Groundings::first_suffices(const Need& need) const {
  return !need.traced && need.detail <= findings_.detail &&
         (need.presentation || !findings_.has_presentation);
}

model::SystemData Groundings::ground(const Need& need, const std::stop_token& stop) const {
  ground::Request request = input_->request();
  request.detail = need.detail;
  request.presentation = need.presentation;

  if (!need.traced) return input_->ground_again(request, stop).data;

  // The instances that facts rule out only illustrate a reason, and can be far more than all others.
  ground::Request with_false_atoms = request;
  with_false_atoms.tracing = ground::Tracing::all;
  with_false_atoms.limit = std::min(
      request.limit, request.settings.spare_trace_items + request.settings.trace_growth * findings_.size);
  try {
    return input_->ground_again(with_false_atoms, stop).data;
  } catch (const InputError&) {  // a limit, or such as an overflow in a false instance
    request.tracing = ground::Tracing::unrefuted;
    return input_->ground_again(request, stop).data;
  }
}

std::unique_lock<std::timed_mutex> Groundings::lock(const std::stop_token& stop) const {
  std::unique_lock held(mutex_, std::defer_lock);
  // Not `try_lock_for`, which GCC 12's ThreadSanitizer does not see as taking the lock.
  while (!held.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(50)))
    throw_if_stopped(stop);
  return held;
}

std::shared_ptr<const model::GroundSystem> Groundings::protecting(const std::set<std::string>& names,
                                                                  const std::stop_token& stop) const {
  const Need need{.detail = ground::Detail::diagnosis};
  if (names.empty() || first_suffices(need)) return {std::shared_ptr<void>(), &get(need, stop)};
  const auto held = lock(stop);
  if (!protecting_ || names != protected_names_) {
    protecting_.reset();
    protected_names_ = names;
    ground::Request request = input_->request();
    request.detail = need.detail;
    request.protect = names;
    protecting_ = std::make_shared<const model::GroundSystem>(input_->ground_again(request, stop).data);
  }
  return protecting_;
}

const model::GroundSystem& Groundings::get(Need need, const std::stop_token& stop) const {
  if (first_suffices(need)) return first_;
  if (need.traced && !(input_ && input_->options().explainable))
    throw UsageError("this system was read with ReadOptions::explainable set to false");
  if (!findings_.has_presentation) need.presentation = true;
  const auto held = lock(stop);
  const auto known = others_.find(need);
  return known != others_.end() ? known->second : others_.emplace(need, ground(need, stop)).first->second;
}

}  // namespace mcssolve
