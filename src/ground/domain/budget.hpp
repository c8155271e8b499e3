// What grounding may cost. Size and work are counted, not timed, so that a refusal repeats.
#pragma once

#include <cstdint>
#include <stop_token>
#include <string_view>

#include "base/stop.hpp"
#include "ground/domain/names.hpp"

namespace mcssolve::ground {

class Budget {
 public:
  Budget(const Sources& sources, std::uint64_t limit, std::stop_token stop);

  /// Names the rule that is being ground.
  void blame(Place rule) { rule_ = rule; }

  /// Counts atoms, terms and literals that take up memory.
  void store(std::uint64_t items) {
    borrow(items);
    stored_ += items;
  }

  /// Makes sure that there is room for so many more, for a short while.
  void borrow(std::uint64_t items) const {
    if (stored_ + items > limit_) refuse("atoms, terms and literals");
    throw_if_stopped(stop_);
  }

  /// Counts attempts to match, since a join can run for ever and yield nothing.
  void work(std::uint64_t steps = 1) {
    worked_ += steps;
    if (worked_ / steps_per_item > limit_)
      refuse("atoms, terms and literals, or the work of finding as many");
    throw_if_stopped(stop_);
  }

  [[nodiscard]] const std::stop_token& stop() const { return stop_; }

 private:
  static constexpr std::uint64_t steps_per_item = 8;

  [[noreturn]] void refuse(std::string_view what) const;

  const Sources& sources_;
  std::uint64_t limit_;
  std::stop_token stop_;
  Place rule_;
  std::uint64_t stored_ = 0;
  std::uint64_t worked_ = 0;
};

}  // namespace mcssolve::ground
