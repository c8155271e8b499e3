#include "language/source/encoding.hpp"

#include <fmt/format.h>

#include <optional>
#include <string_view>

#include "base/stop.hpp"
#include "language/source/sources.hpp"
#include "language/source/utf8.hpp"

namespace mcssolve::source {
namespace {

using namespace std::string_view_literals;

/// A zero byte among so many at the start marks a binary file.
constexpr std::size_t sample_size = 4096;

struct WideEncoding {
  std::size_t width;  // of a code unit, in bytes
  bool big_endian;
};

std::optional<WideEncoding> detect(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return {{4, false}};
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return {{4, true}};
  if (bytes.starts_with("\xff\xfe")) return {{2, false}};
  if (bytes.starts_with("\xfe\xff")) return {{2, true}};
  // Without a mark, UTF-16 shows in the zero bytes of the ASCII character with which a program starts.
  if (bytes.size() < 2 || bytes.size() % 2 != 0 || (bytes[0] == 0) == (bytes[1] == 0)) return std::nullopt;
  return {{2, bytes[0] == 0}};
}

std::string narrow(std::string_view bytes, WideEncoding encoding, const std::string& name,
                   const std::stop_token& stop) {
  std::size_t at = 0;
  const auto fail = [&] {
    fail_file(name, fmt::format("the file starts as UTF-{}, but is not that at byte {}; save it as UTF-8",
                                8 * encoding.width, at));
  };
  const auto next_unit = [&] {
    if (bytes.size() - at < encoding.width) fail();
    char32_t unit = 0;
    for (std::size_t i = 0; i < encoding.width; ++i) {
      unit = unit << 8U |
             static_cast<unsigned char>(bytes[at + (encoding.big_endian ? i : encoding.width - 1 - i)]);
    }
    at += encoding.width;
    return unit;
  };
  std::string text;
  while (at < bytes.size()) {
    throw_if_stopped(stop);
    char32_t value = next_unit();
    if (encoding.width == 2 && value >= 0xd800 && value < 0xdc00) {
      const char32_t low = next_unit();
      if (low < 0xdc00 || low >= 0xe000) fail();
      value = 0x10000 + ((value - 0xd800) << 10U) + (low - 0xdc00);
    }
    if (value > 0x10ffff || (value >= 0xd800 && value < 0xe000)) fail();
    append_utf8(value, text);
  }
  return text;
}

/// Whether the bytes from `at` on are a character in UTF-8. Windows-1252 has such bytes too, where a word
/// ends in an accented letter and a closing mark follows, as in `Fuß“`.
bool is_likely_utf8(std::string_view bytes, std::size_t at) {
  const auto length_at = [&](std::size_t offset) {
    return offset < bytes.size() ? first_code_point(bytes.substr(offset)).length : 0;
  };
  const std::size_t length = length_at(at);
  if (length < 2) return false;
  if (length_at(at + length) > 1) return true;  // a word of another script
  // These first bytes start the Latin letters, the signs and the emoji that stand alone among ASCII.
  constexpr std::string_view common_starts = "\xc2\xc3\xc4\xc5\xc8\xe1\xe2\xef\xf0";
  if (common_starts.find(bytes[at]) == std::string_view::npos) return false;
  constexpr std::string_view closing_marks = "\x85\x92\x93\x94\xa0\xbb";
  const auto is_capital = [](char byte) { return byte >= 'A' && byte <= 'Z'; };
  const char next = at + length < bytes.size() ? bytes[at + length] : ' ';
  const bool ends_word_in_capitals = length == 2 && bytes[at] != '\xc2' && at > 0 &&
                                     is_capital(bytes[at - 1]) &&
                                     closing_marks.find(bytes[at + 1]) != std::string_view::npos &&
                                     !is_capital(next) && (next < 'a' || next > 'z');
  return !ends_word_in_capitals;
}

}  // namespace

std::string decode(std::string bytes, const std::string& name, const std::stop_token& stop) {
  if (const auto encoding = detect(bytes)) bytes = narrow(bytes, *encoding, name, stop);
  if (bytes.starts_with("\xef\xbb\xbf")) bytes.erase(0, 3);
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    fail_file(name, "this is a workbook or an archive, not text; save a sheet as CSV");
  }
  if (bytes.starts_with("\x1f\x8b")) fail_file(name, "the file is compressed with gzip; unpack it first");
  if (std::string_view(bytes).substr(0, sample_size).find('\0') != std::string_view::npos) {
    fail_file(name, "this is a binary file, not text");
  }
  return bytes;
}

std::optional<std::string> from_windows_1252(std::string_view bytes) {
  constexpr std::u32string_view from_0x80 = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  static_assert(from_0x80.size() == 32);
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const char32_t byte = static_cast<unsigned char>(bytes[at]);
    const char32_t value = byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
    if (byte >= 0x80 && (value == '?' || is_likely_utf8(bytes, at))) return std::nullopt;
    append_utf8(value, text);
  }
  return text;
}

}  // namespace mcssolve::source
