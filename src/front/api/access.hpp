// What lies behind a `System`.
#pragma once

#include <mcssolve/solver.hpp>
#include <mcssolve/symmetries.hpp>
#include <mcssolve/system.hpp>
#include <string>
#include <utility>
#include <vector>

#include "base/settings/settings.hpp"
#include "front/api/groundings.hpp"

namespace mcssolve {

struct System::State {
  explicit State(readers::Loaded loaded)
      : warnings(std::move(loaded.warnings)), groundings(std::move(loaded)) {}

  std::vector<std::string> warnings;
  Groundings groundings;
};

struct detail::Access {
  static System make(readers::Loaded loaded);
  /// For tests, which shrink the thresholds.
  static Solver make_solver(const System& system, const Options& options, const Settings& settings);
  static SymmetryGroup symmetries(const System& system, const SymmetryOptions& options,
                                  const SymmetrySettings& settings);
  static const Groundings& groundings(const System& system) { return system.state_->groundings; }
  static const model::GroundSystem& ground(const System& system) { return groundings(system).first(); }
};

}  // namespace mcssolve
