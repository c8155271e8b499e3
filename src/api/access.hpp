// What lies behind a `System`.
#pragma once

#include <mcssolve/solver.hpp>
#include <mcssolve/system.hpp>
#include <memory>
#include <string>
#include <vector>

#include "base/settings.hpp"
#include "model/ground_system.hpp"
#include "readers/loader.hpp"

namespace mcssolve {

struct System::State {
  model::GroundSystem ground;
  std::vector<std::string> warnings;
};

struct detail::Access {
  static System make(readers::Loaded loaded);
  /// For tests, which shrink the thresholds.
  static Solver make_solver(const System& system, const Options& options, const Settings& settings);
  static const model::GroundSystem& ground(const System& system) { return system.state_->ground; }
};

}  // namespace mcssolve
