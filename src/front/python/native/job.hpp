// One call of the library on a thread of its own, which turns its callbacks into something to iterate over.
// The thread goes on only while results are wanted, and never takes the GIL.
#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <stop_token>
#include <thread>
#include <vector>

#include "front/python/native/channel.hpp"
#include "front/python/native/terms.hpp"

namespace mcssolve::python {

/// Plain C++ values, with the way to make Python's of them once the GIL is held.
using Parcel = std::function<pybind11::object(TermCache&)>;

class Job {
 public:
  /// The side of the working thread.
  class Outbox {
   public:
    explicit Outbox(std::shared_ptr<Channel> channel) : channel_(std::move(channel)) {}

    [[nodiscard]] std::stop_token stop_token() const { return stop_.get_token(); }
    /// Adds a result to the batch, and once that is full, waits until another is wanted. Without a weight,
    /// the result fills the batch.
    void send(Parcel parcel, std::optional<std::size_t> weight = {});

   private:
    friend class Job;

    std::shared_ptr<Channel> channel_;
    std::stop_source stop_;
    std::vector<Parcel> parcels_;
    std::size_t wanted_ = 0;  // the weight that the batch still lacks
    bool has_sent_ = false;
    bool is_abandoned_ = false;
    bool is_finished_ = false;
    Parcel result_;
    std::exception_ptr failure_;
  };

  /// Runs without the GIL, so it must hold no Python object.
  using Work = std::function<Parcel(Outbox&)>;

  Job(std::shared_ptr<Channel> channel, Work work);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job();

  /// Waits without the GIL for results of this weight, a call, or the end, but so briefly that Python can
  /// handle signals. Returns the results, the call or None, and whether the work has ended.
  pybind11::tuple wait(std::size_t wanted);
  /// After the end: what the work returned or threw.
  pybind11::object result();
  /// Asks the work to end with what it has.
  void stop();
  /// Also drops its results, and fails its calls unless another job may be waiting for them.
  void abandon();
  /// Whether it belongs to the parent of a fork. Then it has no thread here, and never ends.
  [[nodiscard]] bool is_inherited() const { return process_ != getpid(); }

 private:
  struct Delivery {
    std::vector<Parcel> parcels;
    std::optional<Call> call;
    bool is_finished = false;
  };

  static void run(Outbox& outbox, Work work);
  Delivery collect(std::size_t wanted);

  std::shared_ptr<Outbox> outbox_;
  std::unique_ptr<std::thread> thread_;
  pid_t process_ = getpid();
  bool has_seen_end_ = false;
  TermCache terms_;
};

}  // namespace mcssolve::python
