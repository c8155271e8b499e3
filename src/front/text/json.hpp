// JSON text, written straight into the output.
#pragma once

#include <cstddef>
#include <mcssolve/solver.hpp>
#include <span>
#include <string>
#include <string_view>

namespace mcssolve::text {

/// Writing text of n bytes takes at most 6 n + 2 characters.
constexpr std::size_t json_string_room(std::size_t size) { return 6 * size + 2; }

/// The slow path of `write_json_string`, for text that may need escapes. It writes no quotes.
/// A byte that is no part of valid UTF-8 becomes U+FFFD.
char* write_json_escaped(char* out, std::string_view text);

/// Writes a quoted string, and returns its end.
inline char* write_json_string(char* out, std::string_view text) {
  *out++ = '"';
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if (byte < ' ' || byte > '~' || byte == '"' || byte == '\\') {
      out = write_json_escaped(out, text.substr(i));
      break;
    }
    *out++ = text[i];
  }
  *out++ = '"';
  return out;
}

std::string json_string(std::string_view text);
std::string json_strings(std::span<const std::string> texts);
std::string_view json_result(Result result);

}  // namespace mcssolve::text
