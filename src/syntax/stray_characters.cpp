#include "syntax/stray_characters.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdint>

#include "source/utf8.hpp"
#include "syntax/statement.hpp"

namespace mcssolve::syntax {
namespace {

struct Lookalike {
  std::u32string_view characters;
  std::string_view name;
  std::string_view replacement;
};

constexpr std::array lookalikes{
    Lookalike{U"“”„«»‘’‚", "curly quote", "\""},
    Lookalike{U"'`", "single quote", "\""},
    Lookalike{U"←⟵⇐", "arrow", ":-"},
    Lookalike{U"¬", "negation sign", "not' or '-"},
    Lookalike{U"∨", "disjunction sign", "|"},
    Lookalike{U"∧", "conjunction sign", ","},
    Lookalike{U"−–—‐‑", "dash", "-"},
    Lookalike{U"≠", "sign", "!="},
    Lookalike{U"≤", "sign", "<="},
    Lookalike{U"≥", "sign", ">="},
    Lookalike{U"×", "sign", "*"},
    Lookalike{U"…", "ellipsis", ".."},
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
  for (const Lookalike& lookalike : lookalikes) {
    if (lookalike.characters.find(character.value) == std::u32string_view::npos) continue;
    return fmt::format("unexpected {} {} (U+{:04X}); write '{}'", lookalike.name, shown, code,
                       lookalike.replacement);
  }
  switch (code) {
    case '&': return "theory atoms, external atoms and the bitwise operator '&' are not supported";
    case '@': return fmt::format("calls of scripts ('@') are not supported{}", gringo_hint);
    case '?': return fmt::format("queries and the bitwise operator '?' are not supported{}", gringo_hint);
    case '^':
    case '~': return fmt::format("the bitwise operator '{}' is not supported{}", shown, gringo_hint);
    default: break;
  }
  if (code < 0x80) return fmt::format("unexpected character '{}'", shown);
  return fmt::format(
      "unexpected character '{}' (U+{:04X}); outside strings and comments only ASCII is allowed", shown,
      code);
}

}  // namespace mcssolve::syntax
