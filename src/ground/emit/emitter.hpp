// The second pass of grounding: writes the instances of a statement into the system.
#pragma once

#include <vector>

#include "ground/emit/lowering.hpp"
#include "ground/join/join.hpp"

namespace mcssolve::ground {

class Emitter {
 public:
  Emitter(Evaluator& evaluator, Join& join, Domain& domain, Draft& draft, RecursionCheck& recursion,
          Budget& budget)
      : evaluator_(evaluator),
        join_(join),
        domain_(domain),
        draft_(draft),
        budget_(budget),
        lowering_(domain, draft, recursion, budget) {}

  /// Instances whose head is a fact are left out, unless the statement is to stay as written.
  void emit_rules(const StatementPlan& plan, bool as_written);
  /// `origin` lacks only the values of each instance.
  void emit_bridge_rules(const StatementPlan& plan, bool as_written, const model::BridgeOrigin& origin);
  /// States each fact that an instance derives, and gives classical contexts the atoms that instances
  /// mention.
  void emit_atoms();

 private:
  void emit_rule(const Statement& statement, bool as_written);
  void emit_bridge_rule(const Statement& statement, model::BridgeOrigin origin);
  Symbol values(const Statement& statement);
  void resolve_heads();

  Evaluator& evaluator_;
  Join& join_;
  Domain& domain_;
  Draft& draft_;
  Budget& budget_;
  Lowering lowering_;
  std::vector<EntryId> entries_;
  std::vector<Atom> heads_;
  std::vector<model::Literal> body_;
  std::vector<GroundAggregate> aggregates_;
};

}  // namespace mcssolve::ground
