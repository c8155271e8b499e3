// Which contexts are to blame where no constraint and no bridge rule is.
#pragma once

#include <stop_token>
#include <string>
#include <vector>

#include "base/settings/settings.hpp"
#include "queries/problem/scope.hpp"

namespace mcssolve::diagnosis {

/// Those that accept no belief set, whichever heads their bridge rules add.
std::vector<std::string> inconsistent_contexts(const model::GroundSystem& system, const solve::Scope& scope,
                                               const Settings& settings, const std::stop_token& stop);

/// Of an inconsistent system: a least set of contexts that fails whatever the others believe. The logic of a
/// supplied context always binds.
std::vector<std::string> failing_contexts(const model::GroundSystem& system, const Settings& settings,
                                          const std::stop_token& stop);

}  // namespace mcssolve::diagnosis
