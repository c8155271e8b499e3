// The clauses that a worker has learned for the others, and those that wait for it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/literal.hpp"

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
  /// The variables below this mean the same to all workers. At 0 nothing is shared.
  std::uint32_t common_variables = 0;
  SharedClauses outgoing;
  /// They are added at the next restart.
  SharedClauses incoming;

  void offer(std::span<const Lit> clause, std::uint32_t glue) {
    const auto is_common = [&](Lit lit) { return index(lit.var()) < common_variables; };
    if (!clause.empty() && std::ranges::all_of(clause, is_common)) outgoing.add(clause, glue);
  }
  /// Other clauses would slow the receiver more than they help it.
  static bool is_good(std::span<const Lit> clause, std::uint32_t glue) {
    return glue <= 6 && clause.size() <= 40;
  }
};

}  // namespace mcssolve::cdcl
