// Exact counts and group orders.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <utility>
#include <vector>

namespace mcssolve {

using BigInteger = mpz_class;

/// Multiplies in a balanced tree, which unlike a running product is not quadratic in the digits.
template <class Number>
BigInteger product(const std::vector<Number>& factors) {
  std::vector<BigInteger> level(factors.begin(), factors.end());
  if (level.empty()) return 1;
  for (std::size_t size = level.size(); size > 1; size = (size + 1) / 2) {
    for (std::size_t i = 0; i < size / 2; ++i) level[i] = level[2 * i] * level[2 * i + 1];
    if (size % 2 == 1) level[size / 2] = std::move(level[size - 1]);
  }
  return level[0];
}

}  // namespace mcssolve
