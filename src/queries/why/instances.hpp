// Ground rules in the user's terms.
#pragma once

#include <mcssolve/why.hpp>

#include "model/ground_system.hpp"

namespace mcssolve::why {

/// Whether it is the constraint that keeps `a` from `-a`, which has no place in the input.
bool is_clash(const model::GroundSystem& system, model::RuleId id);

/// Whether it has one in the input, even if grounding has left nothing of it.
bool has_written_body(const model::GroundSystem& system, model::RuleId id);

/// The system must have a trace. A rule that is not in it gets only its context.
RuleInstance instance_of(const model::GroundSystem& system, model::RuleId id);

}  // namespace mcssolve::why
