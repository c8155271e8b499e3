// What differs where a person reads the text: its width, and its colours.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace mcssolve::cli {

enum class Style : std::uint8_t { heading, context, error, warning, caret };

/// What a stream leads to. For a pipe or a file there is no terminal, and nothing is painted.
class Terminal {
 public:
  explicit Terminal(int file);

  [[nodiscard]] bool is_present() const { return present_; }
  /// In columns: what COLUMNS says, or else the terminal, or else 80.
  [[nodiscard]] std::size_t width() const { return width_; }
  /// Leaves the text as it is under NO_COLOR, and on a dumb or unknown terminal.
  [[nodiscard]] std::string paint(Style style, std::string_view text) const;
  /// Paints the place, the severity and the caret of an error or a warning.
  [[nodiscard]] std::string paint_message(std::string_view message) const;

 private:
  bool present_;
  bool has_colour_;
  std::size_t width_ = 80;
};

/// The words with spaces between them, in lines of at most `width` columns. The first word starts in the
/// column `start`, and further lines are indented. No word is broken.
std::string wrapped(std::span<const std::string> words, std::size_t start, std::size_t indent,
                    std::size_t width);

}  // namespace mcssolve::cli
