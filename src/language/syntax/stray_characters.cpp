#include "language/syntax/stray_characters.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdint>

#include "language/source/utf8.hpp"
#include "language/syntax/statement.hpp"

namespace mcssolve::syntax {
namespace {

struct Substitute {
  std::u32string_view characters;
  std::string_view name;
  std::string_view replacement;
};

constexpr std::array substitutes{
    Substitute{U"“”„«»‘’‚", "curly quote", "\""},
    Substitute{U"'`", "single quote", "\""},
    Substitute{U"←⟵⇐", "arrow", ":-"},
    Substitute{U"¬", "negation sign", "not' or '-"},
    Substitute{U"∨", "disjunction sign", "|"},
    Substitute{U"∧", "conjunction sign", ","},
    Substitute{U"−–—‐‑", "dash", "-"},
    Substitute{U"≠", "sign", "!="},
    Substitute{U"≤", "sign", "<="},
    Substitute{U"≥", "sign", ">="},
    Substitute{U"×", "sign", "*"},
    Substitute{U"…", "ellipsis", ".."},
};

}  // namespace

bool is_blank(char32_t character) {
  constexpr std::u32string_view others = U"\u00a0\u202f\u205f\u2060\u3000\ufeff";
  return (character >= 0x2000 && character <= 0x200b) || others.find(character) != std::u32string_view::npos;
}

std::string explain_stray_character(std::string_view text) {
  const source::CodePoint character = source::first_code_point(text);
  if (character.length == 0) {
    return fmt::format("the byte 0x{:02X} is not UTF-8; save the file as UTF-8",
                       static_cast<unsigned char>(text.front()));
  }
  const auto code = static_cast<std::uint32_t>(character.value);
  if (code < ' ' || (code >= 0x7f && code < 0xa0)) {
    return fmt::format("unexpected control character U+{:04X}; is this a binary file?", code);
  }
  const std::string_view shown = text.substr(0, character.length);
  for (const Substitute& substitute : substitutes) {
    if (substitute.characters.find(character.value) == std::u32string_view::npos) continue;
    return fmt::format("unexpected {} {} (U+{:04X}); write '{}'", substitute.name, shown, code,
                       substitute.replacement);
  }
  if (code < 0x80) return fmt::format("unexpected character '{}'", shown);
  return fmt::format(
      "unexpected character '{}' (U+{:04X}); outside strings and comments only ASCII is allowed", shown,
      code);
}

}  // namespace mcssolve::syntax
