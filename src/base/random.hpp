#pragma once

#include <cstdint>
#include <utility>

#include "base/hash.hpp"

namespace mcssolve {

/// Seeded random numbers that are the same on every platform, which the standard distributions are not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(mix(seed)) {}

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15U); }
  /// A number in 0..bound-1.
  std::uint32_t below(std::uint32_t bound) { return static_cast<std::uint32_t>(next() % bound); }
  bool coin() { return (next() & 1U) != 0; }

  template <class Container>
  void shuffle(Container& items) {
    for (std::uint32_t rest = size32(items); rest > 1; --rest) std::swap(items[rest - 1], items[below(rest)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace mcssolve
