#include "base/columns.hpp"

#include <algorithm>
#include <clocale>
#include <cwchar>

namespace mcssolve {
namespace {

/// The C library knows the widths, but only in a UTF-8 locale, which the process need not have chosen.
locale_t utf8_locale() {
  for (const char* const name : {"C.UTF-8", "en_US.UTF-8"}) {
    if (const locale_t found = newlocale(LC_CTYPE_MASK, name, locale_t{})) return found;
  }
  return locale_t{};
}

std::size_t columns_in_locale(std::string_view text) {
  std::size_t total = 0;
  while (!text.empty()) {
    wchar_t character = 0;
    std::mbstate_t state{};
    const std::size_t length = std::mbrtowc(&character, text.data(), text.size(), &state);
    const bool is_character = length > 0 && length <= text.size();
    const int width = is_character ? wcwidth(character) : 1;
    total += width < 0 ? 1 : static_cast<std::size_t>(width);
    text.remove_prefix(is_character ? length : 1);
  }
  return total;
}

}  // namespace

std::size_t columns(std::string_view text) {
  if (std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; })) return text.size();
  static const locale_t utf8 = utf8_locale();
  if (utf8 == locale_t{}) {
    const auto starts_character = [](unsigned char byte) { return (byte & 0xc0U) != 0x80U; };
    return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
  }
  const locale_t previous = uselocale(utf8);  // for this thread alone
  const std::size_t total = columns_in_locale(text);
  uselocale(previous);
  return total;
}

}  // namespace mcssolve
