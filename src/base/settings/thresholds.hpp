// Thresholds that tests can shake. Small systems never reach the usual values. So a seed shrinks them at
// random, and the random tests meet clause deletion, rephasing and the switch of engines within a few
// conflicts (after CaDiCaL's mobical).
#pragma once

#include <algorithm>
#include <cstdint>

#include "base/random.hpp"

namespace mcssolve {

class Thresholds {
 protected:
  /// The seed 0 gives the usual values.
  explicit Thresholds(std::uint64_t seed) : random_(seed), shrunk_(seed != 0) {}

  /// The usual value, or under a seed mostly one near the least.
  std::uint32_t threshold(std::uint32_t usual, std::uint32_t least) {
    if (!shrunk_ || random_.below(8) == 0) return usual;
    return std::min(usual, least + random_.below(4));
  }

 private:
  Random random_;
  bool shrunk_;
};

}  // namespace mcssolve
