// From aggregates and conditional literals in a body to literals and sums with a lower bound.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "language/ground/emit/literals.hpp"
#include "language/ground/emit/saturation.hpp"
#include "language/ground/join/ground_aggregate.hpp"

namespace mcssolve::ground {

/// A conjunction. Its sums get their auxiliary atoms last, since a sum that is a whole body needs none.
struct Body {
  std::vector<model::Literal> literals;
  std::vector<SumAtLeast> sums;
};

class AggregateLowering {
 public:
  AggregateLowering(Draft& draft, LiteralLowering& literals, Auxiliaries& auxiliaries)
      : draft_(draft), literals_(literals), auxiliaries_(auxiliaries) {}

  /// Reads the atoms that work against it as default negations. Its truth must be open.
  void add(const GroundAggregate& aggregate, bool founded, Body& body);
  /// For a positive aggregate in which that would not do.
  void add_saturated(const WholeAggregate& whole, const Recurs& recurs, Body& body);
  /// A rule with this body, which it may change, and must outlive the result. A sum that is the whole body
  /// stays in the rule.
  model::Rule rule(RuleKind kind, std::span<const Atom> heads, Body& body);
  /// Moves the sums into the literals.
  void flatten(Body& body);

 private:
  /// One for each tuple or rank, which counts once however many of its conditions hold.
  struct Summand {
    model::Literal literal;
    Weight weight = 0;
    std::optional<model::Literal> opposite{};  // under saturation
  };
  using Summands = std::vector<Summand>;

  [[nodiscard]] ContextId context() const { return literals_.context(); }
  model::Literal as_literal(Body body);
  void add_conditional(const GroundAggregate& aggregate, bool founded, const Recurs& recurs, Body& body);
  Summands summands_of(const GroundAggregate& aggregate, bool founded, Saturation* saturation);
  void add_ranges(const GroundAggregate& aggregate, const Summands& summands, std::span<const Range> ranges,
                  bool founded, Body& body);
  void add_sum_range(const GroundAggregate& aggregate, const Summands& summands, Range range, bool founded,
                     Body& body);
  void add_rank_range(const Summands& summands, Range range, bool founded, Body& body);
  model::Literal reaches_rank(std::span<const Summand> from_rank_on, bool chained);
  SumAtLeast at_least(const Summands& summands, Weight factor, Weight bound, bool founded);

  Draft& draft_;
  LiteralLowering& literals_;
  Auxiliaries& auxiliaries_;
};

}  // namespace mcssolve::ground
