// Tells the caller how a long count is getting on. Searches on any thread add to it.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <mcssolve/solver.hpp>
#include <thread>
#include <utility>

namespace mcssolve::count {

class Progress {
 public:
  /// The callback may be empty. It runs only on the thread that makes this.
  explicit Progress(std::function<void(const CountProgress&)> callback) : callback_(std::move(callback)) {}

  /// `done` is the part of the caller's own search that is behind it.
  void add(std::uint64_t cases, double done) {
    const std::uint64_t total = cases_ += cases;
    if (callback_ && std::this_thread::get_id() == thread_) callback_({total, done});
  }

 private:
  std::function<void(const CountProgress&)> callback_;
  std::thread::id thread_ = std::this_thread::get_id();
  std::atomic<std::uint64_t> cases_ = 0;
};

}  // namespace mcssolve::count
