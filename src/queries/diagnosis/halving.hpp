// Which literals a refutation needs, where they are too many to leave out one after the other: each such
// check passes over the whole theory. As in Junker's QuickXplain, one half is assumed while the other is
// examined. Here the assumed half also becomes facts by which the theory is reduced, so the checks get ever
// cheaper.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "cdcl/formula/literal.hpp"
#include "cdcl/theory/theory.hpp"

namespace mcssolve::diagnosis {

enum class Need : std::uint8_t {
  unknown,
  needed,  ///< the others have a solution
  spare,   ///< the others are refuted too
};

/// Whether a spare literal still counts among the others of those that are examined after it.
enum class Spares : std::uint8_t { stay, leave };

/// The theory must refute `given` and `examined` together. Returns the need for each of `examined`. Once a
/// check takes more than `budget` steps, the rest stay unknown.
std::vector<Need> needs_by_halving(const cdcl::Theory& theory, std::span<const cdcl::Lit> given,
                                   std::span<const cdcl::Lit> examined, Spares spares, std::uint64_t budget,
                                   const std::stop_token& stop);

}  // namespace mcssolve::diagnosis
