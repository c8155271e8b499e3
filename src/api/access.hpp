// What lies behind a `System`.
#pragma once

#include <mcssolve/system.hpp>
#include <memory>
#include <string>
#include <vector>

#include "formats/loader.hpp"
#include "model/ground_system.hpp"

namespace mcssolve {

struct System::State {
  model::GroundSystem ground;
  std::vector<std::string> warnings;
};

struct detail::Access {
  static System make(formats::Loaded loaded);
  static const model::GroundSystem& ground(const System& system) { return system.state_->ground; }
};

}  // namespace mcssolve
