// From an instance with aggregates, conditional literals and `not not` to rules whose body is a conjunction
// or one sum with a lower bound.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "ground/emit/auxiliaries.hpp"
#include "ground/emit/recursion_check.hpp"
#include "ground/join/ground_aggregate.hpp"

namespace mcssolve::ground {

class Lowering {
 public:
  Lowering(Domain& domain, Draft& draft, RecursionCheck& recursion, Budget& budget)
      : domain_(domain), draft_(draft), recursion_(recursion), budget_(budget), auxiliaries_(draft, budget) {}

  /// The statement is no bridge rule, and the truth of each aggregate is open.
  void add(const Statement& statement, std::span<const Atom> heads, std::span<const GroundLiteral> body,
           std::span<const GroundAggregate> aggregates);

 private:
  using Terms = std::vector<std::pair<model::Literal, Weight>>;

  /// A conjunction. Its sums get their auxiliary atoms last, since a sum that is a whole body needs none.
  struct Body {
    std::vector<model::Literal> literals;
    std::vector<Threshold> sums;
  };

  // Below, `founded` says that positive atoms must give a foundation. Elsewhere logic is classical: in
  // constraints, under negation, and in classical contexts.
  model::Literal lower(GroundLiteral literal, bool founded);
  model::Literal lower(std::span<const GroundLiteral> conjunction, bool founded);
  model::Literal negation(model::Literal literal, bool founded);
  void flatten(Body& body);
  model::Literal as_literal(Body body);

  void add_conditional(const GroundAggregate& aggregate, bool founded, Body& body);
  void add_aggregate(const GroundAggregate& aggregate, bool founded, Body& body);
  void add_ranges(const GroundAggregate& aggregate, std::span<const Range> ranges, bool founded, Body& body);
  void add_range(const GroundAggregate& aggregate, const Terms& terms, Range range, bool founded, Body& body);
  Terms weighted_literals(const GroundAggregate& aggregate, bool founded);
  Threshold at_least(Terms terms, Weight factor, Weight bound, bool founded);

  void collect_positive(std::span<const GroundLiteral> literals, std::vector<Atom>& atoms);
  void watch_recursion(const GroundAggregate& aggregate, std::span<const Atom> heads);

  Domain& domain_;
  Draft& draft_;
  RecursionCheck& recursion_;
  Budget& budget_;
  Auxiliaries auxiliaries_;
  ContextId context_{};
  Body body_;
};

}  // namespace mcssolve::ground
