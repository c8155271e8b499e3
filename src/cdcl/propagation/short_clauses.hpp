// The given clauses of two and three literals, which are most of a completion. Each is listed under all of
// its literals, so propagation only reads, and follows no pointer (Ryan; as in clasp).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/formula/literal.hpp"
#include "cdcl/propagation/conflict.hpp"
#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

class ShortClauses {
 public:
  ShortClauses() = default;
  /// Takes those of the clauses that are short.
  ShortClauses(const Lists<Lit>& clauses, std::uint32_t variables);

  static bool takes(std::span<const Lit> clause) { return clause.size() == 2 || clause.size() == 3; }

  /// Assigns what follows from a literal that has become false. On a conflict it fills `conflict` and returns
  /// false.
  bool propagate(Lit falsified, Trail& trail, ConflictClause& conflict) const {
    if (falsified.code() >= lists_.size() / 2) return true;
    const Value* const values = trail.values().data();
    for (const Lit other : binary(falsified)) {
      const Value value = values[other.code()];
      if (value == Value::yes) continue;
      if (value == Value::no) {
        conflict.lits = {falsified, other};
        return false;
      }
      trail.assign(other, {Reason::binary, falsified.code()});
    }
    const auto pairs = ternary(falsified);
    trail.spend(2 * pairs.size());
    for (std::size_t i = 0; i < pairs.size(); i += 2) {
      const Lit first = pairs[i];
      const Lit second = pairs[i + 1];
      const int sum = static_cast<int>(values[first.code()]) + static_cast<int>(values[second.code()]);
      if (sum >= 0) continue;  // one is true, or both are open
      if (sum == -2) {
        conflict.lits = {falsified, first, second};
        return false;
      }
      const bool first_is_open = values[first.code()] == Value::open;
      trail.assign(first_is_open ? first : second,
                   Reason::of_ternary(falsified, first_is_open ? second : first));
    }
    return true;
  }

 private:
  /// The other literal of each binary clause with this one.
  [[nodiscard]] std::span<const Lit> binary(Lit lit) const { return lists_[2 * lit.code()]; }
  [[nodiscard]] std::span<const Lit> ternary(Lit lit) const { return lists_[2 * lit.code() + 1]; }

  Lists<Lit> lists_;  // two for each literal
};

}  // namespace mcssolve::cdcl
