// The user's say in the decisions, after clasp's domain heuristic (Gebser et al., 2013). A hint holds while
// its condition is true, and among those of one kind for one variable, the one with the highest priority
// does.
#pragma once

#include <cstdint>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/decisions/decision_order.hpp"
#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

struct Hint {
  enum class Kind : std::uint8_t {
    level,   ///< variables of a higher level are decided first
    sign,    ///< the literal is made true if the value is positive, and false if it is negative
    factor,  ///< multiplies what conflicts add to the activity
    init,    ///< is added to the activity at the start
  };

  Lit lit;
  Lit condition = true_lit;
  Kind kind = Kind::level;
  std::int32_t value = 0;
  std::uint32_t priority = 0;
};

class Hints {
 public:
  Hints(std::vector<Hint> hints, std::uint32_t variables, DecisionOrder& order);

  /// Applies the hints whose conditions have become true.
  void catch_up(const Trail& trail);
  void backtrack(std::uint32_t size);
  /// The literal of the variable that a sign asks for, or `no_lit`.
  [[nodiscard]] Lit wanted(Var var) const;

 private:
  static constexpr std::uint32_t kinds = 4;

  struct Change {
    std::uint32_t position = 0;  // of the condition on the trail
    std::uint32_t hint = 0;
    std::uint32_t replaced = 0;
  };

  [[nodiscard]] static std::size_t slot(Var var, Hint::Kind kind) {
    return std::size_t{kinds} * index(var) + index(kind);
  }
  void put_in_force(Var var, Hint::Kind kind, std::uint32_t hint);

  std::vector<Hint> hints_;
  DecisionOrder& order_;
  Lists<std::uint32_t> by_condition_;    // by literal code
  std::vector<std::uint32_t> in_force_;  // by variable and kind
  std::vector<Change> changes_;
  std::uint32_t seen_ = 0;
};

}  // namespace mcssolve::cdcl
