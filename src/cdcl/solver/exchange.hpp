// The clauses that a solver has learned for others, and those that wait for it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/formula/literal.hpp"

namespace mcssolve::cdcl {

/// Clauses with the glue that each had where it was learned.
struct SharedClauses {
  Lists<Lit> lits;
  std::vector<std::uint32_t> glues;

  void add(std::span<const Lit> clause, std::uint32_t glue) {
    lits.add(clause);
    glues.push_back(glue);
  }
};

struct Exchange {
  /// The variables below this mean the same to all solvers that exchange clauses. At 0 nothing goes out.
  std::uint32_t common_variables = 0;
  SharedClauses outgoing;
  /// They are added at the next restart.
  SharedClauses incoming;

  void offer(std::span<const Lit> clause, std::uint32_t glue) {
    const auto is_common = [&](Lit lit) { return index(lit.var()) < common_variables; };
    if (!clause.empty() && std::ranges::all_of(clause, is_common)) outgoing.add(clause, glue);
  }
};

}  // namespace mcssolve::cdcl
