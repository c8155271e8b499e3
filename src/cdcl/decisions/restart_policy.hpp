// When to restart, and when to go over to the next mode. The modes take turns of equal effort (Oh; Biere).
#pragma once

#include <cassert>
#include <cstdint>
#include <vector>

#include "base/settings/settings.hpp"
#include "cdcl/decisions/mode.hpp"

namespace mcssolve::cdcl {

class RestartPolicy {
 public:
  /// The settings must outlive this.
  explicit RestartPolicy(const Settings& settings) : settings_(settings), modes_(usual_modes(settings)) {}

  void set_modes(std::vector<Mode> modes) {
    assert(!modes.empty());
    modes_ = std::move(modes);
    mode_ = modes_[0];
  }
  [[nodiscard]] const Mode& mode() const { return mode_; }

  void note_conflict(std::uint32_t glue);
  /// A long trail is dear to rebuild, so it waits for more conflicts, and for as long as it gets longer than
  /// ever.
  bool due(std::uint32_t trail_size);
  /// Notes a restart at this reading of the tick counter. Returns whether the mode has changed.
  bool restart(std::uint64_t ticks);

 private:
  const Settings& settings_;
  std::vector<Mode> modes_;
  Mode mode_ = modes_[0];
  std::uint64_t conflicts_ = 0;
  std::uint64_t since_restart_ = 0;
  std::uint32_t longest_trail_ = 0;
  double recent_glue_ = 0;
  double usual_glue_ = 0;
  std::uint64_t luby_count_ = 1;  // Knuth's reluctant doubling
  std::uint64_t luby_value_ = 1;
  std::uint64_t switches_ = 0;
  std::uint64_t first_turn_ticks_ = 0;
  std::uint64_t turn_ends_ = 0;
};

}  // namespace mcssolve::cdcl
