#include "front/cli/terminal.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>

#include "base/columns.hpp"

namespace mcssolve::cli {

namespace {

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool wants_colour() {
  const std::string_view kind = environment("TERM");
  return environment("NO_COLOR").empty() && !kind.empty() && kind != "dumb";
}

/// 0 unless COLUMNS is a number that a terminal could report.
std::size_t chosen_width() {
  const std::string_view word = environment("COLUMNS");
  std::uint16_t width = 0;
  const char* const end = word.data() + word.size();
  return std::from_chars(word.data(), end, width).ptr == end ? width : 0;
}

}  // namespace

Terminal::Terminal(int file) : present_(isatty(file) != 0), has_colour_(present_ && wants_colour()) {
  winsize size{};
  if (present_ && ioctl(file, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) width_ = size.ws_col;
  if (const std::size_t chosen = chosen_width(); chosen > 0) width_ = chosen;
}

std::string Terminal::paint(Style style, std::string_view text) const {
  // Bold; cyan; and bold red, magenta and green, as compilers have them.
  constexpr std::array codes{"1", "36", "1;31", "1;35", "1;32"};
  if (!has_colour_) return std::string(text);
  return fmt::format("\x1b[{}m{}\x1b[0m", codes[static_cast<std::size_t>(style)], text);
}

std::string Terminal::paint_message(std::string_view message) const {
  const std::size_t error = message.find(": error:");
  const std::size_t warning = message.find(": warning:");
  if (error == warning) return std::string(message);
  const std::string_view place = message.substr(0, std::min(error, warning) + 1);
  const std::string_view severity = error < warning ? "error:" : "warning:";
  std::string_view cause = message.substr(place.size() + 1 + severity.size());
  const std::size_t caret = cause.find_last_not_of(" \t", cause.size() - 2);
  const bool has_caret = cause.ends_with('^') && caret != std::string_view::npos && cause[caret] == '\n';
  if (has_caret) cause.remove_suffix(1);
  return fmt::format("{} {}{}{}", paint(Style::heading, place),
                     paint(error < warning ? Style::error : Style::warning, severity), cause,
                     has_caret ? paint(Style::caret, "^") : "");
}

std::string wrapped(std::span<const std::string> words, std::size_t start, std::size_t indent,
                    std::size_t width) {
  std::string text;
  std::size_t column = start;
  for (const std::string& word : words) {
    const std::size_t length = columns(word);
    if (!text.empty() && column + 1 + length > width) {
      text += '\n';
      text.append(indent, ' ');
      column = indent;
    } else if (!text.empty()) {
      text += ' ';
      ++column;
    }
    text += word;
    column += length;
  }
  return text;
}

}  // namespace mcssolve::cli
