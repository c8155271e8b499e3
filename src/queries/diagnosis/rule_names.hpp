// What a diagnosis calls the bridge rules. A name takes as much as tells its rule apart: the label, the line,
// the column, an instance's values, and the context.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/ground_system.hpp"

namespace mcssolve::diagnosis {

/// For each of these, a name of its own.
std::vector<std::string> rule_names(const model::GroundSystem& system,
                                    std::span<const model::BridgeOrigin* const> origins);

}  // namespace mcssolve::diagnosis
