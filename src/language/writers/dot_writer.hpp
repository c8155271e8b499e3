#pragma once

#include <iosfwd>
#include <ostream>
#include <span>
#include <stop_token>

#include "model/ground_system.hpp"

namespace mcssolve::writers {

/// The import graph of the contexts, with an edge from each reader to what it reads.
void write_dot(std::ostream& out, const model::GroundSystem& system,
               std::span<const model::ContextId> contexts, const std::stop_token& stop);

}  // namespace mcssolve::writers
