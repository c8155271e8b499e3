// Turns a thin loop, such as a ring or a tree, into clauses that are as narrow as the loop.
//
// It eliminates one atom after the other: each rule that reads the atom gives way to one for each rule that
// derives it (partial evaluation, after Brass and Dix; for graphs, the vertex elimination of Rankooh and
// Rintanen). A rule that comes to read its own head founds nothing, and goes. An atom is then founded just if
// one of the rules applies that it had when its turn came.
#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>

#include "base/settings/settings.hpp"
#include "cdcl/formula/formula.hpp"
#include "engines/logic/loop.hpp"

namespace mcssolve::decompose {

/// Clauses that say what the loop says, in any model of the completion. Their own variables follow the given
/// number, and are fully defined. Nothing if the loop has a head cycle, or is knit too tightly.
std::optional<cdcl::Formula> unfold(const logic::Loop& loop, std::uint32_t variables,
                                    const Settings& settings, const std::stop_token& stop);

}  // namespace mcssolve::decompose
