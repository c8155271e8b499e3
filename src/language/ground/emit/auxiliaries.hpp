// Literals that stand for a conjunction, a disjunction or a sum. Each definition gets one auxiliary atom:
// a second one would be interchangeable with the first, and so inflate the group of symmetries.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/hash.hpp"
#include "base/lists.hpp"
#include "language/draft/draft.hpp"
#include "language/ground/domain/allowance.hpp"

namespace mcssolve::ground {

/// Holds if the weights of its true literals reach the bound. They are positive, and the literals rise.
struct SumAtLeast {
  std::vector<model::Literal> literals;
  std::vector<Weight> weights;
  Weight bound = 0;

  [[nodiscard]] bool needs_all() const;
  [[nodiscard]] bool needs_one() const;
};

/// The lists of literals must not be empty.
class Auxiliaries {
 public:
  Auxiliaries(Draft& draft, Allowance& allowance) : draft_(draft), allowance_(allowance) {}

  model::Literal all_of(ContextId context, std::vector<model::Literal> literals);
  model::Literal any_of(ContextId context, std::vector<model::Literal> literals);
  model::Literal reaching(ContextId context, const SumAtLeast& sum);
  /// Default negation, under which `not not a` is not `a`: it needs no foundation.
  model::Literal negation(ContextId context, model::Literal literal);

  /// An atom that is a fact.
  model::Literal truth(ContextId context) { return define(context, Connective::all, {}); }
  /// The hidden copy of another context's atom, which a bridge rule of this origin imports.
  Atom copy(ContextId context, Atom source, const model::BridgeOrigin& origin);
  /// An atom that a bridge rule adds while the source is not believed.
  Atom absence(ContextId context, Atom source);
  /// For a head: an atom which says that the condition holds, and that it derives these atoms.
  Atom disjunct(ContextId context, std::vector<model::Literal> condition, std::vector<model::Literal> tested,
                std::vector<Atom> atoms);

  /// The atom for an aggregate that is lowered later, and whether it is new. Equal aggregates have equal
  /// descriptions.
  std::pair<Atom, bool> whole(ContextId context, std::span<const Weight> description);

 private:
  enum class Connective : std::uint8_t { all, any, sum, copy, absence, disjunct, whole };

  /// The atom with the definition in `key_`, and whether it is new.
  std::pair<Atom, bool> intern(ContextId context);

  model::Literal define(ContextId context, Connective connective, const SumAtLeast& definition);

  Draft& draft_;
  Allowance& allowance_;
  Lists<Weight> definitions_;
  std::vector<Atom> atoms_;
  IndexSet table_;
  std::vector<Weight> key_;
};

}  // namespace mcssolve::ground
