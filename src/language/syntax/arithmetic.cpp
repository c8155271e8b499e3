#include "language/syntax/arithmetic.hpp"

#include <array>
#include <cstdlib>

namespace mcssolve::syntax {
namespace {

std::optional<std::int64_t> power(std::int64_t base, std::int64_t exponent) {
  if (exponent < 0) return base == 0 ? std::nullopt : std::optional<std::int64_t>(0);
  if (std::abs(base) <= 1 && exponent > 2) exponent = 2 - exponent % 2;
  std::int64_t result = 1;
  for (; exponent > 0 && fits_integer(result); --exponent) result *= base;
  return result;
}

}  // namespace

std::optional<std::int64_t> apply(Operator op, std::int64_t left, std::int64_t right) {
  switch (op) {
    case Operator::add: return left + right;
    case Operator::subtract: return left - right;
    case Operator::multiply: return left * right;
    case Operator::divide: return right == 0 ? std::nullopt : std::optional(left / right);
    case Operator::remainder: return right == 0 ? std::nullopt : std::optional(left % right);
    case Operator::power: return power(left, right);
    case Operator::negate: return -left;
    case Operator::bit_and: return left & right;
    case Operator::bit_or: return left | right;
    case Operator::bit_xor: return left ^ right;
    case Operator::bit_not: return ~left;
    default: return std::abs(left);
  }
}

std::string_view spelling(Operator op) {
  constexpr std::array<std::string_view, 12> spellings{"+", "-", "*", "/", "\\", "**",
                                                       "-", "|", "&", "?", "^",  "~"};
  return spellings[index(op)];
}

}  // namespace mcssolve::syntax
