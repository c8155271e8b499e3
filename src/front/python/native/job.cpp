#include "front/python/native/job.hpp"

#include <algorithm>
#include <cassert>
#include <chrono>
#include <mcssolve/errors.hpp>
#include <mutex>
#include <tuple>
#include <utility>

#include "front/python/native/results.hpp"

namespace mcssolve::python {

namespace py = pybind11;

void Job::Outbox::send(Parcel parcel, std::optional<std::size_t> weight) {
  std::unique_lock lock(channel_->mutex_);
  if (is_abandoned_) return;
  parcels_.push_back(std::move(parcel));
  if (!std::exchange(has_sent_, true)) --channel_->starting_jobs_;
  wanted_ -= std::min(wanted_, weight.value_or(wanted_));
  if (wanted_ > 0) return;
  channel_->changed_.notify_all();
  --channel_->working_jobs_;
  channel_->changed_.wait(lock, [&] { return wanted_ > 0 || is_abandoned_; });
  ++channel_->working_jobs_;
}

Job::Job(std::shared_ptr<Channel> channel, Work work)
    : outbox_(std::make_shared<Outbox>(std::move(channel))) {
  Channel& shared = *outbox_->channel_;
  shared.recover_from_fork();
  // The lock keeps the thread from posting a call, or from ending, before it is counted.
  const std::scoped_lock lock(shared.mutex_);
  thread_ = std::make_unique<std::thread>(
      [outbox = outbox_, work = std::move(work)]() mutable { run(*outbox, std::move(work)); });
  ++shared.live_jobs_;
  ++shared.working_jobs_;
  ++shared.starting_jobs_;
}

Job::~Job() {
  abandon();
  if (is_inherited()) {
    std::ignore = thread_.release();  // by now its handle may be that of another thread
  } else if (has_seen_end_) {
    thread_->join();
  } else {
    thread_->detach();
  }
}

void Job::run(Outbox& outbox, Work work) {
  try {
    outbox.result_ = std::exchange(work, {})(outbox);
  } catch (...) {
    outbox.failure_ = std::current_exception();
  }
  Channel& channel = *outbox.channel_;
  const std::scoped_lock lock(channel.mutex_);
  outbox.is_finished_ = true;
  --channel.working_jobs_;
  if (!outbox.has_sent_) --channel.starting_jobs_;
  if (!outbox.is_abandoned_) --channel.live_jobs_;
  channel.changed_.notify_all();
}

void Job::stop() {
  if (!is_inherited()) outbox_->stop_.request_stop();
}

void Job::abandon() {
  if (is_inherited()) return;
  stop();
  Channel& channel = *outbox_->channel_;
  const std::scoped_lock lock(channel.mutex_);
  if (!outbox_->is_abandoned_ && !outbox_->is_finished_) --channel.live_jobs_;
  outbox_->is_abandoned_ = true;
  outbox_->parcels_.clear();
  channel.changed_.notify_all();
}

Job::Delivery Job::collect(std::size_t wanted) {
  constexpr std::chrono::milliseconds longest{50};  // so long may Ctrl-C or a time limit go unnoticed
  assert(wanted > 0);
  Outbox& outbox = *outbox_;
  Channel& channel = *outbox.channel_;
  Delivery delivery;
  std::unique_lock lock(channel.mutex_);
  // A result that came while none was wanted goes out before the work goes on.
  if (outbox.parcels_.empty()) {
    outbox.wanted_ = wanted;
    channel.changed_.notify_all();
    channel.changed_.wait_for(lock, longest, [&] {
      if (outbox.is_finished_ || outbox.wanted_ == 0) return true;
      delivery.call = channel.take_call();
      return delivery.call.has_value();
    });
    outbox.wanted_ = 0;
  }
  delivery.parcels = std::exchange(outbox.parcels_, {});
  delivery.is_finished = outbox.is_finished_;
  return delivery;
}

py::tuple Job::wait(std::size_t wanted) {
  if (is_inherited())
    throw UsageError("this query began before the process forked; ask it again in the child");
  // At exit, Python unwinds a daemon thread that takes the GIL back. That must not happen in a destructor, so
  // this does without pybind11's guard.
  Delivery delivery;
  std::exception_ptr failure;
  PyThreadState* const state = PyEval_SaveThread();
  try {
    delivery = collect(wanted);
  } catch (...) {
    failure = std::current_exception();
  }
  PyEval_RestoreThread(state);
  if (failure) std::rethrow_exception(failure);

  has_seen_end_ = delivery.is_finished;
  py::list results;
  for (const Parcel& parcel : delivery.parcels) results.append(parcel(terms_));
  py::object call = py::none();
  if (delivery.call)
    call = py::make_tuple(delivery.call->number, delivery.call->function, to_python(delivery.call->heads));
  return py::make_tuple(results, call, delivery.is_finished);
}

py::object Job::result() {
  assert(has_seen_end_);
  if (outbox_->failure_) std::rethrow_exception(outbox_->failure_);
  return outbox_->result_(terms_);
}

}  // namespace mcssolve::python
