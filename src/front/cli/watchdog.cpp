#include "front/cli/watchdog.hpp"

#include <fmt/format.h>
#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <system_error>
#include <utility>

#include "front/cli/exit_status.hpp"
#include "front/cli/terminal.hpp"

namespace mcssolve::cli {
namespace {

/// How often buffered results are written, and the progress line is drawn.
constexpr std::chrono::milliseconds tick_interval{100};
/// A run that prints something this often needs no progress line.
constexpr double seconds_before_progress = 1;
/// A second signal ends the process, unless it comes so soon that it is part of the same request.
constexpr double seconds_between_requests = 1;
/// One wait for a signal is below a second, so that it can be given in nanoseconds.
constexpr double longest_signal_wait = 0.9;

sigset_t stop_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  return signals;
}

}  // namespace

Watchdog::Watchdog(Output& output, double seconds)
    : output_(output),
      time_limit_(seconds),
      shows_progress_(isatty(STDERR_FILENO) != 0),
      shares_terminal_(shows_progress_ && isatty(STDOUT_FILENO) != 0) {
  const sigset_t signals = stop_signals();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  try {
    signals_ = std::jthread([this](const std::stop_token& done) { await_signals(done); });
    ticker_ = std::jthread([this](const std::stop_token& done) { tick(done); });
  } catch (const std::system_error& error) {
    // The work can go on without a progress line, and even with Ctrl-C ending it at once.
    if (signals_.joinable()) return;
    if (time_limit_ > 0)
      throw std::system_error(error.code(), "cannot start the thread that keeps the time limit");
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  }
}

Watchdog::~Watchdog() {
  signals_.request_stop();
  if (signals_.joinable()) pthread_kill(signals_.native_handle(), SIGINT);
  ticker_.request_stop();
  if (ticker_.joinable()) ticker_.join();
  clear_progress();
}

double Watchdog::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Watchdog::await_signals(const std::stop_token& done) {
  const sigset_t signals = stop_signals();
  double stopped_at = 0;
  while (!done.stop_requested()) {
    const bool limited = time_limit_ > 0 && !stop_.stop_requested();
    const double wait =
        limited ? std::clamp(time_limit_ - elapsed(), 0.0, longest_signal_wait) : longest_signal_wait;
    const timespec timeout{0, static_cast<long>(wait * 1e9)};
    const bool signalled = sigtimedwait(&signals, nullptr, &timeout) > 0;
    if (done.stop_requested() || (!signalled && (!limited || elapsed() < time_limit_))) continue;
    if (!stop_.stop_requested()) {
      timed_out_ = !signalled;
      stopped_at = elapsed();
      stop_.request_stop();
    } else if (elapsed() > stopped_at + seconds_between_requests) {
      std::_Exit(exit_stopped);  // the stop has not worked, as when the output is blocked
    }
  }
}

void Watchdog::tick(const std::stop_token& done) {
  std::mutex mutex;
  std::condition_variable_any never;
  std::unique_lock lock(mutex);
  while (!never.wait_for(lock, done, tick_interval, [&] { return done.stop_requested(); })) {
    if (!output_.flush_if_idle()) stop_.request_stop();
    if (shows_progress_) show_progress();
  }
}

/// A line that wraps could not be erased, so it leaves the last column free.
std::string Watchdog::progress_line() const {
  const std::size_t room = Terminal(STDERR_FILENO).width() - 1;
  std::string line = fmt::format("{}: {:.0f} s", phase_.load(), elapsed());
  if (const std::uint64_t results = results_; results > 0) line += fmt::format(", {} found", results);
  if (!detail_.empty()) line += ", " + detail_;
  const std::string_view hint = " (Ctrl-C stops)";
  if (line.size() + hint.size() <= room) line += hint;
  return line.substr(0, room);
}

/// It overwrites with spaces, which needs no escape code and so suits a dumb terminal too.
void Watchdog::replace_progress(std::string_view line) {
  const std::size_t covered = std::min(shown_length_, Terminal(STDERR_FILENO).width() - 1);
  std::fprintf(stderr, "\r%-*.*s%s", static_cast<int>(covered), static_cast<int>(line.size()), line.data(),
               line.empty() ? "\r" : "");
  shown_length_ = line.size();
}

void Watchdog::show_progress() {
  const std::scoped_lock lock(progress_mutex_);
  if (elapsed() < quiet_since_ + seconds_before_progress) return;
  try {
    replace_progress(progress_line());
  } catch (const std::bad_alloc&) {
    // The work itself will meet that, and report it.
  }
}

void Watchdog::set_detail(std::string detail) {
  const std::scoped_lock lock(progress_mutex_);
  detail_ = std::move(detail);
}

void Watchdog::clear_progress() {
  const std::scoped_lock lock(progress_mutex_);
  quiet_since_ = elapsed();
  if (shown_length_ > 0) replace_progress("");
}

}  // namespace mcssolve::cli
