#include "base/big_integer.hpp"

#include <cassert>
#include <span>

namespace mcssolve {
namespace {

/// GMP converts so many digits in a few milliseconds.
constexpr std::size_t digits_at_once = 100'000;

/// The number is below `powers.back()` squared, and gets all the digits of such a number, unless it is the
/// first. Each power is the square of the one before, so the depth of recursion is logarithmic.
void append_digits(const BigInteger& number, std::span<const BigInteger> powers, std::string& text,
                   const std::stop_token& stop) {
  throw_if_stopped(stop);
  if (powers.empty()) {
    const std::string digits = number.get_str();
    if (!text.empty()) text.append(digits_at_once - digits.size(), '0');
    if (!text.empty() || number != 0) text += digits;
    return;
  }
  BigInteger high;
  BigInteger low;
  mpz_tdiv_qr(high.get_mpz_t(), low.get_mpz_t(), number.get_mpz_t(), powers.back().get_mpz_t());
  append_digits(high, powers.first(powers.size() - 1), text, stop);
  append_digits(low, powers.first(powers.size() - 1), text, stop);
}

}  // namespace

std::string decimal(const BigInteger& number, const std::stop_token& stop) {
  assert(number >= 0);
  const std::size_t digits = mpz_sizeinbase(number.get_mpz_t(), 10);
  if (digits <= digits_at_once) return number.get_str();
  std::vector<BigInteger> powers(1);
  mpz_ui_pow_ui(powers[0].get_mpz_t(), 10, digits_at_once);
  while (digits_at_once << powers.size() < digits) {
    throw_if_stopped(stop);
    BigInteger square = powers.back() * powers.back();
    powers.push_back(std::move(square));
  }
  std::string text;
  append_digits(number, powers, text, stop);
  return text;
}

}  // namespace mcssolve
