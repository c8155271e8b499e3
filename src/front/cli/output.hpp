// Buffered standard output that reports failure, and does not sit on results while the search goes on.
#pragma once

#include <unistd.h>
#include <atomic>
#include <cstddef>
#include <mutex>
#include <streambuf>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "front/cli/terminal.hpp"

namespace mcssolve::cli {

class OutputError : public std::system_error {
 public:
  explicit OutputError(int number)
      : std::system_error(number, std::generic_category(), "cannot write the output") {}
};

/// One thread writes, while holding `lock()`. Another may call `flush_if_idle`.
class Output : public std::streambuf {
 public:
  [[nodiscard]] std::unique_lock<std::mutex> lock() { return std::unique_lock(mutex_); }

  [[nodiscard]] const Terminal& terminal() const { return terminal_; }
  [[nodiscard]] std::string heading(std::string_view text) const {
    return terminal_.paint(Style::heading, text);
  }

  /// Room for so many characters. `commit` says where those that were written end.
  char* reserve(std::size_t size) {
    if (size_ + size > buffer_.size()) make_room(size);
    return buffer_.data() + size_;
  }
  void commit(const char* end) { size_ = static_cast<std::size_t>(end - buffer_.data()); }

  void put(std::string_view text) {
    char* const at = reserve(text.size() + 1);
    commit(at + text.copy(at, text.size()));
  }

  /// Throws `OutputError`, also for a failure that `flush_if_idle` met.
  void flush();
  /// Returns false once the output has failed.
  bool flush_if_idle();

  /// A whole document that stands in for the results if memory runs out before the first of them.
  void set_fallback(std::string text) { fallback_ = std::move(text); }
  /// Writes it, unless there has been other output. Any thread may call this, and it takes no memory.
  void write_fallback();

 protected:
  std::streamsize xsputn(const char* text, std::streamsize size) override;
  int overflow(int character) override;

 private:
  void make_room(std::size_t size);
  void write_out();

  Terminal terminal_{STDOUT_FILENO};
  std::mutex mutex_;
  std::vector<char> buffer_;
  std::size_t size_ = 0;
  int error_ = 0;
  std::string fallback_;
  std::atomic<bool> has_begun_ = false;  // results or the fallback have been put out, or are about to be
};

/// To standard error, where a failure has nowhere to be reported. A terminal gets it in colour.
void print_message(std::string_view line);

}  // namespace mcssolve::cli
