// From the grounder's literals to those of one context's rules.
//
// Here and in its callers, `founded` says that positive atoms must give a foundation. Elsewhere logic is
// classical: in constraints, under negation, and in classical contexts.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "language/ground/domain/domain.hpp"
#include "language/ground/emit/auxiliaries.hpp"

namespace mcssolve::ground {

class LiteralLowering {
 public:
  LiteralLowering(Domain& domain, Auxiliaries& auxiliaries) : domain_(domain), auxiliaries_(auxiliaries) {}

  /// The copies that are made from now on have this origin, which must outlive its use.
  void set_origin(const model::BridgeOrigin& origin) { origin_ = &origin; }
  void set_context(ContextId context) { context_ = context; }
  [[nodiscard]] ContextId context() const { return context_; }

  /// An imported atom stands for its copy.
  Atom atom(GroundLiteral literal) {
    const Atom own = domain_.atom(literal.entry);
    return literal.role == Role::imported ? auxiliaries_.copy(context_, own, *origin_) : own;
  }

  model::Literal negation(model::Literal literal, bool founded) {
    return founded ? auxiliaries_.negation(context_, literal) : ~literal;
  }

  model::Literal lower(GroundLiteral literal, bool founded) {
    const model::Literal plain(atom(literal), literal.sign != Sign::positive);
    return literal.sign == Sign::doubly_negative ? negation(plain, founded) : plain;
  }

  /// The conjunction must not be empty.
  model::Literal lower(std::span<const GroundLiteral> conjunction, bool founded) {
    if (conjunction.size() == 1) return lower(conjunction.front(), founded);
    std::vector<model::Literal> literals;
    for (const GroundLiteral literal : conjunction) literals.push_back(lower(literal, founded));
    return auxiliaries_.all_of(context_, std::move(literals));
  }

 private:
  Domain& domain_;
  Auxiliaries& auxiliaries_;
  const model::BridgeOrigin* origin_ = nullptr;
  ContextId context_{};
};

}  // namespace mcssolve::ground
