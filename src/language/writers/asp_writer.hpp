#pragma once

#include <iosfwd>
#include <ostream>
#include <span>
#include <stop_token>

#include "model/ground_system.hpp"

namespace mcssolve::writers {

/// One program whose answer sets are the equilibria of the contexts, none of which may be supplied.
/// A shown atom `a` of context `c` becomes `holds(c,a)`.
void write_asp(std::ostream& out, const model::GroundSystem& system,
               std::span<const model::ContextId> contexts, const std::stop_token& stop);

}  // namespace mcssolve::writers
