#pragma once

#include <iosfwd>
#include <ostream>
#include <span>
#include <stop_token>

#include "model/ground_system.hpp"

namespace mcssolve::writers {

/// The contexts as ground .mcs text, with the same equilibria and the same atoms shown. None may be supplied.
void write_mcs(std::ostream& out, const model::GroundSystem& system,
               std::span<const model::ContextId> contexts, const std::stop_token& stop);

}  // namespace mcssolve::writers
