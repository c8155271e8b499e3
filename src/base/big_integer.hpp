// Exact counts and group orders.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <stop_token>
#include <string>
#include <utility>
#include <vector>

#include "base/stop.hpp"

namespace mcssolve {

using BigInteger = mpz_class;

/// Multiplies in a balanced tree, which unlike a running product is not quadratic in the digits.
template <class Number>
BigInteger product(const std::vector<Number>& factors, const std::stop_token& stop = {}) {
  std::vector<BigInteger> level(factors.begin(), factors.end());
  if (level.empty()) return 1;
  for (std::size_t size = level.size(); size > 1; size = (size + 1) / 2) {
    for (std::size_t i = 0; i < size / 2; ++i) {
      throw_if_stopped(stop);
      level[i] = level[2 * i] * level[2 * i + 1];
    }
    if (size % 2 == 1) level[size / 2] = std::move(level[size - 1]);
  }
  return level[0];
}

/// The digits of a number that is not negative. Millions of them take seconds, so a stop is heeded between.
std::string decimal(const BigInteger& number, const std::stop_token& stop);

}  // namespace mcssolve
