#include "language/writers/dot_string.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "language/source/utf8.hpp"

namespace mcssolve::writers {
namespace {

/// Graphviz would copy the others into SVG, where XML forbids them.
bool is_drawable(source::CodePoint character) {
  const char32_t value = character.value;
  return character.length > 0 && value >= ' ' && (value < 0x7f || value >= 0xa0) && value != 0xfffe &&
         value != 0xffff;
}

/// A backslash starts an escape, and `&` an entity.
std::string escaped_for_dot(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const source::CodePoint next = source::first_code_point(text);
    const std::string_view bytes = text.substr(0, std::max<std::size_t>(next.length, 1));
    if (!is_drawable(next)) {
      for (const char byte : bytes) escaped += fmt::format("\\\\x{:02x}", static_cast<unsigned char>(byte));
    } else if (next.value == '&') {
      escaped += "&amp;";
    } else {
      if (next.value == '"' || next.value == '\\') escaped += '\\';
      escaped += bytes;
    }
    text.remove_prefix(bytes.size());
  }
  return escaped;
}

}  // namespace

std::string dot_string(std::string_view text) {
  if (text.size() <= longest_dot_text) return fmt::format("\"{}\"", escaped_for_dot(text));
  std::size_t gap_begin = longest_dot_text / 2;
  std::size_t gap_end = text.size() - longest_dot_text / 2;
  while (gap_begin > 0 && source::continues_code_point(text[gap_begin])) --gap_begin;
  while (gap_end < text.size() && source::continues_code_point(text[gap_end])) ++gap_end;
  return fmt::format("\"{}...{}\"", escaped_for_dot(text.substr(0, gap_begin)),
                     escaped_for_dot(text.substr(gap_end)));
}

}  // namespace mcssolve::writers
