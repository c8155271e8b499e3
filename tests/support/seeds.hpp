// How many seeds a property test tries.
#pragma once

#include <concepts>

namespace small {

/// The sanitizers slow a test down some twenty times, so under them it tries the first third.
template <std::integral Count>
constexpr Count seeds_to_try(Count seeds) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  return (seeds + 2) / 3;
#else
  return seeds;
#endif
}

}  // namespace small
