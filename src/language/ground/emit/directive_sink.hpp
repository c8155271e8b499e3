// The sink for #show, #project, #external, #heuristic and the objective.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <stop_token>
#include <string_view>
#include <utility>
#include <vector>

#include "language/draft/external_status.hpp"
#include "language/ground/emit/instance_writer.hpp"
#include "language/ground/join/evaluator.hpp"

namespace mcssolve::ground {

class DirectiveSink {
 public:
  DirectiveSink(Evaluator& evaluator, Domain& domain, Draft& draft, Lowering& lowering)
      : evaluator_(evaluator),
        symbols_(evaluator.symbols()),
        domain_(domain),
        draft_(draft),
        lowering_(lowering) {}

  void emit(const StatementPlan& plan, InstanceWriter& writer);
  /// After all rules of a part. What `status` already says of an external holds, since other groundings keep
  /// other rules.
  void finish(ExternalStatus& status, const std::stop_token& stop);

 private:
  /// The conditions under which one term is shown, or one tuple counts, in one context.
  struct Conditions {
    std::vector<model::Literal> literals;
    bool always = false;
  };
  using ConditionsByTerm = std::map<std::pair<ContextId, Symbol>, Conditions>;

  void add(const Statement& statement, std::span<const EntryId> heads, const Instance& instance);
  void add_condition(ConditionsByTerm& all, Symbol term, const Instance& instance);
  void add_cost(const Statement& statement, const Instance& instance);
  void add_heuristic(const Statement& statement, const Instance& instance);
  void add_external(const Statement& statement, EntryId head);
  [[nodiscard]] std::optional<std::uint32_t> position_among(Symbol word,
                                                            std::span<const std::string_view> words) const;
  Atom subject(const Instance& instance);
  void finish_externals(ExternalStatus& status, const std::stop_token& stop);

  Evaluator& evaluator_;
  model::SymbolTable& symbols_;
  Domain& domain_;
  Draft& draft_;
  Lowering& lowering_;
  ConditionsByTerm shown_;
  ConditionsByTerm costs_;
  std::map<Atom, std::optional<model::ExternalValue>> externals_;  // nothing once it is released
  draft::DefinedAtoms defined_;
  std::vector<Symbol> values_;
};

}  // namespace mcssolve::ground
