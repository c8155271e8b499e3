#pragma once

#include <mcssolve/errors.hpp>
#include <stop_token>

namespace mcssolve {

/// Every loop whose length the input chooses calls this, so that a stop takes effect within a second.
inline void throw_if_stopped(const std::stop_token& stop) {
  if (stop.stop_requested()) throw Stopped();
}

}  // namespace mcssolve
