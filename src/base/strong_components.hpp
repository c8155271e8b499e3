#pragma once

#include <cstdint>
#include <stop_token>
#include <vector>

#include "base/lists.hpp"

namespace mcssolve {

/// The strongly connected component of each vertex. An edge never leads to a component with a higher number.
std::vector<std::uint32_t> strong_components(const Lists<std::uint32_t>& successors,
                                             const std::stop_token& stop = {});

}  // namespace mcssolve
