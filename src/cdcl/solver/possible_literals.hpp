// Brave and cautious reasoning both ask which literals are true in some model.
#pragma once

#include <cstdint>
#include <vector>

#include "base/union_find.hpp"
#include "cdcl/solver/solver.hpp"

namespace mcssolve::cdcl {

/// What is known to be possible. Symmetric literals are possible together, so they share one entry.
class PossibleLiterals {
 public:
  explicit PossibleLiterals(std::uint32_t variables)
      : orbits_(2 * variables), possible_(2 * std::size_t{variables}) {}

  void identify(Lit a, Lit b) {
    for (const bool negated : {false, true}) {
      const bool is_possible = contains(a ^ negated) || contains(b ^ negated);
      orbits_.unite((a ^ negated).code(), (b ^ negated).code());
      if (is_possible) add(a ^ negated);
    }
  }

  /// Literals over newer variables are ignored.
  void add(Lit lit) {
    if (lit.code() < possible_.size()) possible_[orbits_.find(lit.code())] = true;
  }
  bool contains(Lit lit) { return possible_[orbits_.find(lit.code())]; }
  /// All literals that are identified with one of these.
  std::vector<Lit> closure(const std::vector<Lit>& lits);
  /// Whether any model was seen.
  bool any() { return contains(true_lit); }

 private:
  UnionFind orbits_;
  std::vector<bool> possible_;
};

/// Finds models until each wanted literal is known to be possible or refuted. Each search assumes one such
/// literal and leans towards all others. Returns false if it reaches the limit first.
bool find_possible(Solver& solver, std::vector<Lit> assumptions, std::vector<Lit> wanted,
                   PossibleLiterals& possible, Limit limit = {});

}  // namespace mcssolve::cdcl
