#include "language/ground/emit/saturation.hpp"

#include <array>

namespace mcssolve::ground {

void Saturation::derive_from(model::Literal literal) {
  draft_.add_rule({.context = literals_.context(), .head = {&holds_, 1}, .body = {&literal, 1}});
}

Atom Saturation::opposite(Atom atom) {
  const auto [known, fresh] = opposites_.try_emplace(atom);
  if (!fresh) return known->second;
  const ContextId context = literals_.context();
  known->second = draft_.unnamed_atom(context, model::AtomRole::auxiliary);
  for (const model::Literal reason : {model::negative(atom), holds()}) {
    draft_.add_rule({.context = context, .head = {&known->second, 1}, .body = {&reason, 1}});
  }
  const std::array either{atom, known->second};
  const model::Literal believed = auxiliaries_.negation(context, ~holds());
  draft_.add_rule({.context = context, .head = either, .body = {&believed, 1}});
  return known->second;
}

model::Literal Saturation::opposite(std::span<const GroundLiteral> conjunction) {
  std::vector<model::Literal> failures;
  for (const GroundLiteral literal : conjunction) {
    failures.push_back(literal.sign == Sign::positive && recurs_(literal)
                           ? model::positive(opposite(literals_.atom(literal)))
                           : literals_.negation(literals_.lower(literal, false), true));
  }
  return auxiliaries_.any_of(literals_.context(), std::move(failures));
}

}  // namespace mcssolve::ground
