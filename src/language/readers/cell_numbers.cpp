#include "language/readers/cell_numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "language/readers/csv.hpp"
#include "language/syntax/arithmetic.hpp"
#include "language/syntax/lexer.hpp"

namespace mcssolve::readers {
namespace {

struct Decimal {
  bool negative = false;
  std::string whole;
  std::string fraction;
  bool operator==(const Decimal&) const = default;
};

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::find_if_not(text.begin(), text.end(), syntax::is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

std::optional<Decimal> read_decimal(std::string_view text, char mark) {
  Decimal number;
  number.negative = take_prefix(text, "-") || take_prefix(text, "\u2212");
  if (!number.negative) take_prefix(text, "+");
  number.whole = take_digits(text);
  const bool may_be_grouped =
      !number.whole.empty() && number.whole.size() <= 3 && number.whole.front() != '0';
  for (const std::string_view separator :
       {mark == '.' ? "," : ".", " ", "'", "\u2019", "\u00a0", "\u202f", "\u2009"}) {
    if (!may_be_grouped || !text.starts_with(separator)) continue;
    while (take_prefix(text, separator)) {
      const std::string_view group = take_digits(text);
      if (group.size() != 3) return std::nullopt;
      number.whole += group;
    }
    break;
  }
  if (take_prefix(text, {&mark, 1})) {
    number.fraction = take_digits(text);
    if (number.fraction.empty()) return std::nullopt;
  }
  if (!text.empty() || (number.whole.empty() && number.fraction.empty())) return std::nullopt;
  return number;
}

/// The number times 10^places, if that fits. It drops further decimals.
std::optional<std::int32_t> scaled(Decimal number, std::size_t places) {
  number.fraction.resize(places, '0');
  const std::string digits =
      fmt::format("{}0{}{}", number.negative ? "-" : "", number.whole, number.fraction);
  std::int32_t value = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc())
    return std::nullopt;
  return value;
}

}  // namespace

std::optional<std::int32_t> plain_integer(std::string_view cell) {
  std::int32_t value = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
  if (error != std::errc() || end != cell.data() + cell.size()) return std::nullopt;
  if (cell.size() > 1 && (cell.starts_with('0') || cell.starts_with("-0"))) return std::nullopt;
  return value;
}

bool looks_numeric(std::string_view cell) {
  if (std::none_of(cell.begin(), cell.end(), syntax::is_digit)) return false;
  for (const std::string_view sign : {"(", ")", "-", "\u2212", "$", "€", "£", "¥", "%", "'"}) {
    take_prefix(cell, sign);
    if (cell.ends_with(sign)) cell.remove_suffix(sign.size());
    cell = trimmed(cell);
  }
  // An exponent needs its sign or a mark before it, since names such as 12E4 are common.
  const std::size_t exponent = cell.find_first_of("eE");
  if (exponent != std::string_view::npos && cell.find_first_of("+-.,") != std::string_view::npos &&
      read_decimal(cell.substr(exponent + 1), '.')) {
    cell = cell.substr(0, exponent);
  }
  return read_decimal(cell, '.') || read_decimal(cell, ',');
}

std::optional<char> evident_decimal_mark(std::string_view cell) {
  const bool point = read_decimal(cell, '.').has_value();
  const bool comma = read_decimal(cell, ',').has_value();
  if (point == comma) return std::nullopt;
  return point ? '.' : ',';
}

ScaledNumber scaled_number(std::string_view cell, std::uint32_t places, std::optional<char> mark) {
  std::optional<Decimal> number = read_decimal(cell, '.');
  const std::optional<Decimal> with_comma = read_decimal(cell, ',');
  if (number && with_comma && number != with_comma && !mark) {
    return {0,
            "may have a decimal mark or a separator of thousands, and no other cell of the column tells "
            "which; write it without the separator, or with another number of decimals"};
  }
  if (!number || (with_comma && mark == ',')) number = with_comma;
  if (!number)
    return {
        0,
        looks_numeric(cell)
            ? "has a unit, an exponent or a notation that is not read; give the column a plain number format"
            : "is no number"};

  const std::optional<std::int32_t> value = scaled(*number, places);
  if (!value) return {0, fmt::format("is too large: {}", syntax::integer_range)};
  const std::size_t decimals = number->fraction.find_last_not_of('0') + 1;
  if (decimals <= places) return {*value, ""};
  if (decimals > most_decimal_places || !scaled(*number, decimals))
    return {0, "has more decimals than any type can keep; round the column before it is saved"};
  return {0, fmt::format("has more decimals than its type keeps; 'decimal({})' would keep them", decimals)};
}

}  // namespace mcssolve::readers
