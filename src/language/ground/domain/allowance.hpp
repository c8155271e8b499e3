// What grounding may cost. Size and work are counted, not timed, so that a refusal repeats. Only where no
// limit is given does the memory of the machine count too.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

#include "base/settings/grounding.hpp"
#include "language/ground/domain/names.hpp"

namespace mcssolve::ground {

/// A recursion that makes new terms, and so may never end.
struct Suspicion {
  Place rule;
  bool has_bound = false;  ///< a comparison looks as if it were meant to end it
  /// Says what has grown, and why.
  std::function<std::string()> cause;
};

/// Ends the work of a helper thread that cannot go on. The main thread then does that work.
struct Abandoned {};

class Allowance {
 public:
  Allowance(const Sources& sources, std::uint64_t limit, const GroundSettings& settings,
            std::stop_token stop);

  /// For a helper thread, which may only read, and take so many steps.
  [[nodiscard]] Allowance for_helper(std::uint64_t steps) const;
  [[nodiscard]] bool only_reads() const { return only_reads_; }
  /// Must precede every change that a join makes to the symbols, the domain or the warnings.
  void before_change() const {
    if (only_reads_) throw Abandoned();
  }

  /// Names the rule that is being ground.
  void blame(Place rule) { rule_ = rule; }
  /// Refuses that rule.
  [[noreturn]] void fail(std::string_view cause) const { sources_.fail(rule_, cause); }
  /// From now on, even the automatic limit bounds the size and the work.
  void suspect(Suspicion suspicion);

  /// Leaves a suspect without a bound little more work, since it grows too slowly to reach the limit on size.
  void lose_patience();
  void acquit();
  /// Refuses the suspect, if there is one, for what has run out.
  void refuse_suspect(std::string_view what) const;

  /// Counts atoms, terms and literals that take up memory.
  void store(std::uint64_t items) {
    stored_ += items;
    if (stored_ > next_size_check_) check_size();
  }
  /// Makes sure that there is room for so many more, for a short while.
  void borrow(std::uint64_t items) {
    if (stored_ + items > next_room_check_) check_room(stored_ + items);
  }
  void require_within_limit(std::uint64_t items) const {
    if (items > most_stored_) refuse("atoms, terms and literals");
  }
  /// Refuses at once a rule that is sure to make more atoms than there is room for.
  void expect_atoms(double count) const;
  /// Counts attempts to match, since a join can run for ever and yield nothing.
  void work(std::uint64_t steps = 1) {
    worked_ += steps;
    if (worked_ > next_work_check_) check_work();
  }
  [[nodiscard]] std::uint64_t worked() const { return worked_; }
  /// The least limit that would have allowed all so far.
  [[nodiscard]] std::uint64_t spent() const;
  [[nodiscard]] const std::stop_token& stop() const { return stop_; }

 private:
  void check_size();
  void check_room(std::uint64_t items);
  void check_work();
  [[noreturn]] void refuse(std::string_view what) const;

  const Sources& sources_;
  std::optional<std::uint64_t> limit_;
  const GroundSettings& settings_;
  std::stop_token stop_;
  bool only_reads_ = false;
  Place rule_;
  std::optional<Suspicion> suspicion_;
  std::uint64_t stored_ = 0;
  std::uint64_t worked_ = 0;
  std::uint64_t most_stored_ = 0;
  std::uint64_t most_worked_ = 0;
  std::uint64_t next_size_check_ = 0;
  std::uint64_t next_room_check_ = 0;
  std::uint64_t next_work_check_ = 0;
};

}  // namespace mcssolve::ground
