// Reads a system with the grounder's thresholds shrunk, so that small inputs meet them.
#pragma once

#include <cstdint>
#include <mcssolve/system.hpp>
#include <string_view>

#include "front/api/access.hpp"

namespace mcssolve {

/// The seed 0 gives the usual thresholds.
inline System parse_shaken(std::string_view text, std::uint64_t seed, const ReadOptions& options = {}) {
  readers::InputLoader loader(options);
  loader.add_text(text);
  return detail::Access::make(loader.finish(GroundSettings(seed)));
}

}  // namespace mcssolve
