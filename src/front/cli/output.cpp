#include "front/cli/output.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <string>

namespace mcssolve::cli {
namespace {

/// Returns the error number, or 0.
int write_all(int file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(file, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd writable{file, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

}  // namespace

void Output::write_out() {
  if (error_ == 0) error_ = write_all(STDOUT_FILENO, {buffer_.data(), size_});
  size_ = 0;
}

void Output::flush() {
  write_out();
  if (error_ != 0) throw OutputError(error_);
}

bool Output::flush_if_idle() {
  const std::unique_lock idle(mutex_, std::try_to_lock);
  if (!idle) return true;
  write_out();
  return error_ == 0;
}

void Output::make_room(std::size_t size) {
  constexpr std::size_t full_size = std::size_t{256} << 10U;
  flush();
  buffer_.resize(std::max({size, buffer_.size(), full_size}));
  has_begun_ = true;
}

void Output::write_fallback() {
  if (!has_begun_.exchange(true)) write_all(STDOUT_FILENO, fallback_);
}

std::streamsize Output::xsputn(const char* text, std::streamsize size) {
  put({text, static_cast<std::size_t>(size)});
  return size;
}

int Output::overflow(int character) {
  if (character != traits_type::eof()) put(std::string(1, static_cast<char>(character)));
  return traits_type::not_eof(character);
}

void print_message(std::string_view line) {
  write_all(STDERR_FILENO, Terminal(STDERR_FILENO).paint_message(line) + '\n');
}

}  // namespace mcssolve::cli
