// The second pass of grounding: writes the instances of a statement into the system.
#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <vector>

#include "language/ground/emit/directives.hpp"
#include "language/ground/join/instances.hpp"

namespace mcssolve::ground {

class Emitter {
 public:
  Emitter(Evaluator& evaluator, Instances& instances, Domain& domain, Draft& draft, Sources& sources,
          Budget& budget, const Request& request)
      : evaluator_(evaluator),
        instances_(instances),
        domain_(domain),
        draft_(draft),
        sources_(sources),
        budget_(budget),
        request_(request),
        lowering_(domain, draft, budget, request) {}

  /// A statement without variables, of which nothing is simplified away.
  void emit_as_written(const StatementPlan& plan);
  /// The instances, simplified. Those whose head is a fact are left out.
  void emit(const StatementPlan& plan);
  /// The instances of a bridge rule with all their literals, or the copies that another statement reads.
  void emit_imports(const StatementPlan& plan);
  /// States the facts that lack their rules, and gives classical contexts the atoms that instances mention.
  void emit_atoms();
  /// After all statements. Returns the aggregates that need saturation.
  std::set<Place> finish(ExternalStatus& externals);
  /// For a trace. By entry, when it was found to be a fact. It must outlive the calls of `emit`.
  void set_ranks(std::span<const std::uint32_t> ranks) { ranks_ = ranks; }

 private:
  void start(const Statement& statement, bool as_written);
  bool ground_aggregates(const Statement& statement, bool as_written);
  ContextId context_of(const Statement& statement);
  void resolve_heads(const Statement& statement);
  void emit_instance(const Statement& statement, bool as_written);
  void emit_whole_bridge_rule(const Statement& statement);
  Symbol values(const Statement& statement);
  std::span<const GroundLiteral> restore_settled_literals(const Statement& statement);
  void trace(const Statement& statement);
  bool is_superfluous(const Statement& statement);

  Evaluator& evaluator_;
  Instances& instances_;
  Domain& domain_;
  Draft& draft_;
  Sources& sources_;
  Budget& budget_;
  const Request& request_;
  Lowering lowering_;
  DirectiveEmitter directives_{evaluator_, domain_, draft_, lowering_};
  model::BridgeOrigin origin_;
  std::vector<EntryId> entries_;
  std::vector<Atom> heads_;
  std::vector<GroundAggregate> aggregates_;
  std::vector<Symbol> arguments_;
  // For a trace.
  std::span<const std::uint32_t> ranks_;
  std::vector<bool> has_reason_;  // by entry
  std::vector<bool> global_;
  std::vector<GroundLiteral> body_;
  std::vector<model::Trace::Binding> bindings_;
};

/// All but the rule and its values.
model::BridgeOrigin origin_of(const Statement& statement, const Sources& sources, bool as_written);

}  // namespace mcssolve::ground
