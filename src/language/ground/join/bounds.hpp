// The integer bounds that linear comparisons put on variables, by interval propagation. As in clingo 5.6, a
// variable with two bounds is safe.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "language/ground/domain/names.hpp"

namespace mcssolve::ground {

struct VariableBounds {
  std::optional<std::int64_t> least;
  std::optional<std::int64_t> most;
};

class BoundFinder {
 public:
  /// With `constants_pending`, a constant counts as some number, since a #const may yet make it one.
  BoundFinder(const model::SymbolTable& symbols, std::size_t variables, bool constants_pending)
      : symbols_(symbols), constants_pending_(constants_pending), bounds_(variables) {}

  void add(std::span<const Literal> literals);
  /// By variable.
  std::vector<VariableBounds> solve() &&;

 private:
  struct Linear {
    std::map<std::uint32_t, std::int64_t> factors;
    std::int64_t constant = 0;
  };

  [[nodiscard]] bool accumulate(const Term& term, std::int64_t factor, Linear& sum) const;
  void add_at_most(const Term& low, const Term& high, std::int64_t gap);
  bool tighten(const Linear& inequality, std::uint32_t variable);

  const model::SymbolTable& symbols_;
  bool constants_pending_;
  std::vector<Linear> inequalities_;  // each is at most 0
  std::vector<VariableBounds> bounds_;
};

}  // namespace mcssolve::ground
