// Whether a recursive statement can make terms without end. It can only if its head has a term that it
// neither copies from an atom nor builds from what lies outside the recursion.
#pragma once

#include <cstdint>
#include <functional>

#include "language/ground/domain/names.hpp"

namespace mcssolve::ground {

enum class Growth : std::uint8_t {
  none,
  bounded,  ///< it makes new terms, but has a comparison that looks as if it were meant to end that
  unbounded,
};

Growth growth_of(const Statement& statement,
                 const std::function<bool(std::uint32_t predicate)>& is_recursive);

}  // namespace mcssolve::ground
