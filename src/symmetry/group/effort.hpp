// What a search for automorphisms may spend.
#pragma once

#include <cstdint>
#include <stop_token>

#include "base/settings/symmetry.hpp"

namespace mcssolve::group {

struct Effort {
  /// Bounds the work on a block, as a multiple of its volume. Past that the result is a subgroup, and says
  /// so.
  std::uint64_t passes;
  const SymmetrySettings& settings;
  const std::stop_token& stop;
};

/// Whether the vertices are also wanted in an order that isomorphic graphs share.
enum class Labelling : std::uint8_t { any, canonical };

}  // namespace mcssolve::group
