// Recursion through an aggregate that is not convex, by saturation (Alviano, Faber and Gebser, 2015).
//
// A recursive atom p that works against the aggregate gets an opposite, which is true if p is false or the
// aggregate holds. Over p and its opposite the aggregate is monotone. While it holds, `p | opposite` lets the
// minimality check try each subset of the model with either value.
#pragma once

#include <functional>
#include <map>
#include <span>

#include "language/ground/emit/literals.hpp"

namespace mcssolve::ground {

/// Says whether an atom of an aggregate and the aggregate depend positively on each other.
using Recurs = std::function<bool(GroundLiteral)>;

class Saturation {
 public:
  Saturation(Draft& draft, LiteralLowering& literals, Auxiliaries& auxiliaries, Atom holds,
             const Recurs& recurs)
      : draft_(draft), literals_(literals), auxiliaries_(auxiliaries), holds_(holds), recurs_(recurs) {}

  /// The atom that stands for the aggregate.
  [[nodiscard]] model::Literal holds() const { return model::positive(holds_); }
  /// Makes it follow from the literal.
  void derive_from(model::Literal literal);
  /// Says that the conjunction fails.
  model::Literal opposite(std::span<const GroundLiteral> conjunction);

 private:
  Atom opposite(Atom atom);

  Draft& draft_;
  LiteralLowering& literals_;
  Auxiliaries& auxiliaries_;
  Atom holds_;
  const Recurs& recurs_;
  std::map<Atom, Atom> opposites_;
};

}  // namespace mcssolve::ground
