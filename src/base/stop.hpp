#pragma once

#include <mcssolve/errors.hpp>
#include <stop_token>

namespace mcssolve {

/// Every loop whose length the input chooses calls this, so that a stop takes effect within a second.
inline void throw_if_stopped(const std::stop_token& stop) {
  if (stop.stop_requested()) throw Stopped();
}

/// Runs the body, and returns whether this stop has ended it. Someone else's, from a callback, passes
/// through.
template <class Body>
bool was_stopped_in(const std::stop_token& stop, const Body& body) {
  try {
    body();
    return false;
  } catch (const Stopped&) {
    if (!stop.stop_requested()) throw;
    return true;
  }
}

}  // namespace mcssolve
