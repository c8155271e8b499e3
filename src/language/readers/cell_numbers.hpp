// Numbers as people write them in tables: with either decimal mark, and with separators between thousands.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace mcssolve::readers {

/// Digits with an optional sign, without a leading zero, and small enough: the one way that needs no type.
std::optional<std::int32_t> plain_integer(std::string_view cell);

/// Whether a reader would take it for a number, also with a currency or a percent sign. A date is none.
bool looks_numeric(std::string_view cell);

/// The decimal mark, `.` or `,`, if the cell can be read in only one way and has a mark or separators.
std::optional<char> evident_decimal_mark(std::string_view cell);

/// With more decimal places, not even the number 1 would fit.
constexpr std::uint32_t most_decimal_places = 9;

struct ScaledNumber {
  std::int32_t value = 0;
  std::string fault;  ///< if not empty, why there is no value
};

/// The number times 10^places. `mark` settles a cell such as `1,234`.
ScaledNumber scaled_number(std::string_view cell, std::uint32_t places, std::optional<char> mark);

}  // namespace mcssolve::readers
