// Turns Ctrl-C and the time limit into a stop request, keeps the output flowing, and shows progress.
// Signals are blocked and awaited on a thread, so that nothing runs in a signal handler.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <stop_token>
#include <string>
#include <string_view>
#include <thread>

#include "front/cli/output.hpp"

namespace mcssolve::cli {

class Watchdog {
 public:
  /// `seconds` is the time limit, or 0. No other thread may have been started yet.
  Watchdog(Output& output, double seconds);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  [[nodiscard]] std::stop_token stop_token() const { return stop_.get_token(); }
  /// Why the stop was requested, such as "the time limit".
  [[nodiscard]] std::string_view cause() const { return timed_out_ ? "the time limit" : "a signal"; }
  [[nodiscard]] double elapsed() const;

  [[nodiscard]] bool shows_progress() const { return shows_progress_; }
  /// What the progress line says is going on.
  void set_phase(const char* phase) { phase_ = phase; }
  /// What it adds to that, such as the bounds on a cost.
  void set_detail(std::string detail);
  /// Counts a result for the progress line. Only one thread may call this.
  void count_result() {
    results_.store(results_.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed);
  }
  /// Call this with the output locked, before writing a result.
  void before_result() {
    count_result();
    if (shares_terminal_) clear_progress();
  }
  /// Call this before any other message. The line comes back if the work goes on for another second.
  void clear_progress();

 private:
  void await_signals(const std::stop_token& done);
  void tick(const std::stop_token& done);
  void show_progress();
  void replace_progress(std::string_view line);
  [[nodiscard]] std::string progress_line() const;

  Output& output_;
  double time_limit_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::stop_source stop_;
  std::atomic<bool> timed_out_ = false;
  std::atomic<const char*> phase_ = "reading";
  std::atomic<std::uint64_t> results_ = 0;

  bool shows_progress_;
  bool shares_terminal_;  // with the results
  std::mutex progress_mutex_;
  std::string detail_;
  std::size_t shown_length_ = 0;  // of the progress line that is on the screen
  double quiet_since_ = 0;

  // Flushing can block on a full pipe, so it does not share a thread with the signals.
  std::jthread signals_;
  std::jthread ticker_;
};

}  // namespace mcssolve::cli
