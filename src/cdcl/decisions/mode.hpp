// Ways to search. No one of them suits all problems, so they take turns in a solver, or run side by side in a
// portfolio.
#pragma once

#include <cstdint>
#include <vector>

#include "base/settings/settings.hpp"

namespace mcssolve::cdcl {

struct Mode {
  enum class Order : std::uint8_t { activity, move_to_front };
  /// The value that a decision gives its variable.
  enum class Phase : std::uint8_t {
    saved,      ///< the one it last had
    target,     ///< the one it had in the longest trail without a conflict
    learned,    ///< the one that satisfies more of the learned clauses
    preferred,  ///< always the first choice
  };

  Order order = Order::activity;
  Phase phase = Phase::saved;
  /// Restarts follow Luby's sequence in this unit of conflicts. At 0 they come when the glue of new clauses
  /// rises.
  std::uint32_t luby_unit = 0;
  /// How activities fade with each conflict.
  double decay = Settings::focused_decay;

  /// Suits refutations.
  static Mode focused(Order order) { return {order, Phase::saved}; }
  /// Stays near the best assignment so far, which suits the search for a model.
  static Mode stable(const Settings& settings) {
    return {Order::activity, Phase::target, settings.luby_unit, Settings::stable_decay};
  }
  /// Starts each run afresh, which suits problems with many models and deep dead ends.
  static Mode forgetful(Phase phase, const Settings& settings) {
    return {Order::activity, phase, settings.short_luby_unit};
  }

  /// Whether a restart would give the decisions the values that they have.
  [[nodiscard]] bool keeps_values() const { return phase == Phase::saved || phase == Phase::target; }
};

inline std::vector<Mode> usual_modes(const Settings& settings) {
  return {Mode::focused(Mode::Order::activity), Mode::stable(settings)};
}

}  // namespace mcssolve::cdcl
