// Natural numbers in flat arrays, which GMP reads where they lie.
#pragma once

#include <gmp.h>

#include <span>

#include "base/big_integer.hpp"

namespace mcssolve::count {

/// The least significant first, and without leading zeros. So 0 has none.
using Digits = std::span<const mp_limb_t>;

inline Digits digits_of(const BigInteger& number) {
  return {mpz_limbs_read(number.get_mpz_t()), mpz_size(number.get_mpz_t())};
}

/// Lets GMP's functions read digits, which must outlive it.
class DigitsView {
 public:
  explicit DigitsView(Digits digits) {
    static constexpr mp_limb_t none = 0;  // GMP may read one digit even of 0
    mpz_roinit_n(&number_, digits.empty() ? &none : digits.data(), static_cast<mp_size_t>(digits.size()));
  }
  [[nodiscard]] mpz_srcptr get() const { return &number_; }

 private:
  __mpz_struct number_{};
};

inline void multiply(BigInteger& product, Digits factor) {
  mpz_mul(product.get_mpz_t(), product.get_mpz_t(), DigitsView(factor).get());
}

}  // namespace mcssolve::count
