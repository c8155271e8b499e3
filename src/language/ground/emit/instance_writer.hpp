// What all sinks do with the instance that a join has just found: ground its aggregates and heads, and write
// it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "language/ground/derive/treatment.hpp"
#include "language/ground/emit/lowering.hpp"
#include "language/ground/join/instances.hpp"

namespace mcssolve::ground {

class InstanceWriter {
 public:
  InstanceWriter(Evaluator& evaluator, Instances& instances, Domain& domain, Draft& draft, Lowering& lowering,
                 const Sources& sources, Allowance& allowance, Detail detail)
      : evaluator_(evaluator),
        instances_(instances),
        domain_(domain),
        draft_(draft),
        lowering_(lowering),
        sources_(sources),
        allowance_(allowance),
        detail_(detail) {}

  /// Calls `visit` for each instance. The members below are about the instance of that call.
  void for_each(const StatementPlan& plan, JoinMode mode, const Treatment& treatment,
                const Join::Visit& visit);

  /// Grounds the heads and the aggregates, simplified. False if the instance cannot apply.
  bool ground();
  /// False if a head is undefined.
  bool ground_heads() { return instances_.heads(heads_); }
  /// Keeps the aggregate if it is open, and returns whether it can hold.
  bool ground_aggregate(std::uint32_t position, JoinMode mode);
  void forget_aggregates() { aggregates_.clear(); }

  std::vector<EntryId>& heads() { return heads_; }
  [[nodiscard]] std::span<const GroundLiteral> body() const { return instances_.body(); }
  /// It needs the heads.
  ContextId context();
  Instance instance(std::span<const GroundLiteral> body) {
    return {context(), body, aggregates_, may_recur_};
  }

  /// Puts the heads into the alphabet of their context.
  void mention_heads();
  /// As a rule of its context, in which context literals become copies.
  void write_rule(std::span<const GroundLiteral> body);
  /// Likewise, or as a bridge rule that no diagnosis may change, if it needs no copies.
  void write_simplified(std::span<const GroundLiteral> body);
  /// Of a bridge rule: with all its literals, and with the values by which a diagnosis names it.
  void write_whole_bridge_rule();
  /// Only the copies that it reads.
  void write_copies();

 private:
  Symbol values();
  void trace();

  Evaluator& evaluator_;
  Instances& instances_;
  Domain& domain_;
  Draft& draft_;
  Lowering& lowering_;
  const Sources& sources_;
  Allowance& allowance_;
  Detail detail_;
  // Of the statement.
  const Statement* statement_ = nullptr;
  model::BridgeOrigin origin_;
  bool may_recur_ = true;
  std::vector<bool> global_;  // for a trace
  // Of the instance.
  std::vector<EntryId> heads_;
  std::vector<Atom> head_atoms_;
  std::vector<GroundAggregate> aggregates_;
  std::vector<Symbol> arguments_;
  std::vector<model::Trace::Binding> bindings_;
};

/// All but the rule and its values.
model::BridgeOrigin origin_of(Place place, Symbol label, const Sources& sources, bool as_written);

}  // namespace mcssolve::ground
