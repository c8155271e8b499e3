#include "front/cli/json.hpp"

#include <fmt/format.h>

#include <cstdint>

namespace mcssolve::cli {
namespace {

/// The length of the valid multi-byte character at the start of the text, or 0.
std::size_t multibyte_length(std::string_view text) {
  const auto byte = [&](std::size_t i) -> std::uint32_t { return static_cast<unsigned char>(text[i]); };
  const std::size_t length = byte(0) >= 0xf8   ? 0
                             : byte(0) >= 0xf0 ? 4
                             : byte(0) >= 0xe0 ? 3
                             : byte(0) >= 0xc0 ? 2
                                               : 0;
  if (length == 0 || length > text.size()) return 0;
  std::uint32_t code = byte(0) & (0x7fU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xc0U) != 0x80) return 0;
    code = code << 6U | (byte(i) & 0x3fU);
  }
  const std::uint32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  return code >= least && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? length : 0;
}

}  // namespace

char* write_json_escaped(char* out, std::string_view text) {
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const std::size_t length = byte < 0x80 ? 1 : multibyte_length(text);
    if (length == 0 || byte < ' ') {
      out = fmt::format_to(out, "\\u{:04x}", length == 0 ? 0xfffdU : byte);
    } else {
      if (byte == '"' || byte == '\\') *out++ = '\\';
      out += text.copy(out, length);
    }
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return out;
}

std::string json_string(std::string_view text) {
  std::string result(json_string_room(text.size()), ' ');
  result.resize(static_cast<std::size_t>(write_json_string(result.data(), text) - result.data()));
  return result;
}

std::string json_strings(std::span<const std::string> texts) {
  std::string result = "[";
  for (const std::string& text : texts) result += (result.size() > 1 ? ", " : "") + json_string(text);
  return result + "]";
}

std::string_view json_result(Result result) {
  return result == Result::satisfiable     ? "\"satisfiable\""
         : result == Result::unsatisfiable ? "\"unsatisfiable\""
                                           : "\"unknown\"";
}

}  // namespace mcssolve::cli
