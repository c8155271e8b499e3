#include "front/python/native/gmp_memory.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>

#include <cstdlib>
#include <new>

#include "base/big_integer.hpp"

// The sanitizers need more address space than the limit.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

namespace mcssolve::python {
namespace {

/// Exits with the number of multiplications that have thrown.
[[noreturn]] void multiply_without_memory() {
  make_gmp_throw();
  const BigInteger huge = BigInteger(1) << (1U << 30U);
  const rlimit limit{1U << 20U, 1U << 20U};
  setrlimit(RLIMIT_AS, &limit);
  int failures = 0;
  for (const bool has_limbs : {false, true}) {
    try {
      BigInteger product;
      if (has_limbs) product = 7;
      product = huge * huge;
    } catch (const std::bad_alloc&) {
      ++failures;
    }
  }
  std::_Exit(failures);
}

TEST(GmpMemoryDeathTest, AProductThatGetsNoMemoryCanBeDestroyed) {
  EXPECT_EXIT(multiply_without_memory(), testing::ExitedWithCode(2), "");
}

}  // namespace
}  // namespace mcssolve::python

#endif
