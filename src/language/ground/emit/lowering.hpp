// From an instance with aggregates, conditional literals, context literals and `not not` to rules whose body
// is a conjunction or one sum with a lower bound.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/hash.hpp"
#include "language/draft/distinct_rules.hpp"
#include "language/ground/domain/request.hpp"
#include "language/ground/emit/aggregates.hpp"
#include "language/ground/emit/whole_aggregates.hpp"

namespace mcssolve::ground {

/// The truth of each aggregate is open.
struct Instance {
  ContextId context{};
  std::span<const GroundLiteral> body{};
  std::span<const GroundAggregate> aggregates{};
  bool may_recur = true;  ///< through an aggregate
};

class Lowering {
 public:
  Lowering(Domain& domain, Draft& draft, Allowance& allowance, const Request& request)
      : domain_(domain),
        draft_(draft),
        allowance_(allowance),
        request_(request),
        auxiliaries_(draft, allowance) {}

  /// Starts on a statement. Its copies get this origin.
  void start(const model::BridgeOrigin& origin);
  /// Only now are all its rules in the draft.
  void finish() { rules_.finish(); }

  /// The statement is no bridge rule. Its conditional literals join the heads.
  void add_rule(RuleKind kind, std::vector<Atom>& heads, const Instance& instance);
  /// Only with an origin can a diagnosis change it.
  void add_bridge_rule(std::span<const Atom> heads, const Instance& instance,
                       const model::BridgeOrigin* origin);
  void add_copy(ContextId context, EntryId source);
  /// A literal that holds where the body does. Nothing if that is always.
  std::optional<model::Literal> condition(const Instance& instance);

  Auxiliaries& auxiliaries() { return auxiliaries_; }
  WholeAggregates& whole_aggregates() { return whole_; }

 private:
  void lower_body(const Instance& instance, bool founded);
  void add_disjuncts(const GroundAggregate& disjunction, bool founded, std::vector<Atom>& heads);
  void store(const model::Rule& rule);

  Domain& domain_;
  Draft& draft_;
  Allowance& allowance_;
  const Request& request_;
  Auxiliaries auxiliaries_;
  LiteralLowering literals_{domain_, auxiliaries_};
  AggregateLowering aggregates_{draft_, literals_, auxiliaries_};
  WholeAggregates whole_{draft_, literals_, auxiliaries_, aggregates_};
  model::BridgeOrigin copy_origin_;
  draft::DistinctRules rules_{draft_, request_.settings};
  Body body_;
};

}  // namespace mcssolve::ground
