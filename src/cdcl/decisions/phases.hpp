// Which value to give a decided variable: the one it last had (Pipatsrisawat and Darwiche), or the one it had
// in the longest conflict-free trail, with a change of all values now and then (Biere and Fleury), or the one
// that satisfies more learned clauses (as in BerkMin and clasp).
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "cdcl/decisions/mode.hpp"
#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

class Phases {
 public:
  void resize(std::uint32_t variables) { phases_.resize(variables); }

  /// Makes `lit` the first choice for its variable, also after rephasing.
  void prefer(Lit lit) {
    phases_[index(lit.var())] = {lit.negated(), lit.negated(), Value::open, Value::open};
  }
  void save(Lit lit) { phases_[index(lit.var())].saved_negated = lit.negated(); }

  [[nodiscard]] Lit choose(Var var, Mode::Phase rule) const {
    const Phase& phase = phases_[index(var)];
    if (rule == Mode::Phase::target && phase.target != Value::open)
      return Lit(var, phase.target == Value::no);
    if (rule == Mode::Phase::preferred) return Lit(var, phase.preferred_negated);
    if (rule != Mode::Phase::learned) return Lit(var, phase.saved_negated);
    return Lit(var, phase.balance == 0 ? phase.preferred_negated : phase.balance < 0);
  }
  void note_learned(std::span<const Lit> clause);

  /// The first `size` literals of the trail are free of conflict.
  void note_consistent(const Trail& trail, std::uint32_t size);
  void backtrack(std::uint32_t size) {
    target_.shared = std::min(target_.shared, size);
    best_.shared = std::min(best_.shared, size);
  }

  /// Replaces the saved values: in turn by the best ones, the preferred ones, and their opposites.
  void rephase();
  void forget_target();

 private:
  struct Phase {
    bool saved_negated = true;
    bool preferred_negated = true;
    Value target = Value::open;
    Value best = Value::open;
    std::int16_t balance = 0;  // its positive occurrences in learned clauses, less the negative ones
  };

  /// The length of the longest trail so far, and how much of the present trail it has in common.
  struct Record {
    std::uint32_t size = 0;
    std::uint32_t shared = 0;
  };

  std::vector<Phase> phases_;
  Record target_;
  Record best_;
  std::uint32_t rephased_ = 0;
};

}  // namespace mcssolve::cdcl
