// When to restart. Two modes take turns with equal effort (Oh; Biere): the focused one restarts as soon as
// the glue of new clauses rises, which suits refutations; the stable one follows Luby's sequence, which suits
// the search for a model.
#pragma once

#include <cstdint>

#include "base/settings.hpp"

namespace mcssolve::cdcl {

class RestartPolicy {
 public:
  /// The settings must outlive this.
  explicit RestartPolicy(const Settings& settings) : settings_(settings) {}

  [[nodiscard]] bool stable() const { return stable_; }
  /// The focused mode forgets earlier conflicts sooner.
  [[nodiscard]] double activity_decay() const { return stable_ ? 0.95 : 0.92; }

  void note_conflict(std::uint32_t glue);
  /// A long trail is dear to rebuild, so it waits for more conflicts.
  [[nodiscard]] bool due(std::uint32_t trail_size) const;
  /// Notes a restart at this reading of the tick counter. Returns whether the mode has changed.
  bool restart(std::uint64_t ticks);

 private:
  const Settings& settings_;
  bool stable_ = false;
  std::uint64_t conflicts_ = 0;
  std::uint64_t since_restart_ = 0;
  double recent_glue_ = 0;
  double usual_glue_ = 0;
  std::uint64_t luby_count_ = 1;  // Knuth's reluctant doubling
  std::uint64_t luby_value_ = 1;
  std::uint64_t switches_ = 0;
  std::uint64_t first_turn_ticks_ = 0;
  std::uint64_t turn_ends_ = 0;
};

}  // namespace mcssolve::cdcl
