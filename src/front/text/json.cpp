#include "front/text/json.hpp"

#include <fmt/format.h>

#include "language/source/utf8.hpp"

namespace mcssolve::text {

char* write_json_escaped(char* out, std::string_view text) {
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const std::size_t length = source::first_code_point(text).length;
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

}  // namespace mcssolve::text
