// clingo's integer arithmetic, computed in 64 bits so that an overflow of its 32 can be seen.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "language/syntax/statement.hpp"

namespace mcssolve::syntax {

constexpr std::string_view integer_range = "integers range from -2147483648 to 2147483647";

constexpr bool fits_integer(std::int64_t value) { return std::in_range<std::int32_t>(value); }

/// Nothing if the operation is undefined. Unary operators ignore `right`. A result that does not fit
/// need not be exact.
std::optional<std::int64_t> apply(Operator op, std::int64_t left, std::int64_t right);

std::string_view spelling(Operator op);

}  // namespace mcssolve::syntax
