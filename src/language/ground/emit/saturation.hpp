// Recursion through an aggregate that is not convex, by saturation (Alviano, Faber and Gebser, 2015).
//
// An atom p that works against the aggregate gets an opposite, which is true if p is false or the aggregate
// holds. Over p and its opposite the aggregate is monotone. While it holds, `p | opposite` lets the
// minimality check try each subset of the model with either value.
#pragma once

#include <map>
#include <span>

#include "language/ground/emit/literals.hpp"

namespace mcssolve::ground {

class Saturation {
 public:
  Saturation(Draft& draft, LiteralLowering& literals, Auxiliaries& auxiliaries)
      : draft_(draft),
        literals_(literals),
        auxiliaries_(auxiliaries),
        holds_(draft.unnamed_atom(literals.context(), model::AtomRole::auxiliary)) {}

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
  std::map<Atom, Atom> opposites_;
};

}  // namespace mcssolve::ground
