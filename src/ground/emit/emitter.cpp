#include "ground/emit/emitter.hpp"

#include <string>
#include <utility>

#include "base/stop.hpp"

namespace mcssolve::ground {

void Emitter::resolve_heads() {
  heads_.clear();
  for (const EntryId entry : entries_) heads_.push_back(domain_.atom(entry));
}

void Emitter::emit_rules(const StatementPlan& plan, bool as_written) {
  join_.run(plan, as_written ? JoinMode::as_written : JoinMode::simplify,
            [&] { emit_rule(*plan.statement, as_written); });
}

void Emitter::emit_rule(const Statement& statement, bool as_written) {
  aggregates_.clear();
  bool possible = true;
  // All atoms of a rule as written belong to the alphabet, even if one of its aggregates cannot hold.
  for (std::uint32_t i = 0; i < statement.aggregates.size() && (possible || as_written); ++i) {
    GroundAggregate aggregate = join_.ground_aggregate(i);
    const Truth truth = aggregate.truth();
    if (truth == Truth::no) possible = false;
    if (truth == Truth::open) aggregates_.push_back(std::move(aggregate));
  }
  if (!(possible || as_written) || !join_.ground_heads(entries_)) return;
  if (!as_written) {
    const auto facts =
        std::erase_if(entries_, [&](EntryId head) { return domain_[head].truth == Truth::yes; });
    if (statement.kind == RuleKind::choice ? entries_.empty() : facts > 0) return;
  }
  resolve_heads();
  if (possible) lowering_.add(statement, heads_, join_.body(), aggregates_);
}

void Emitter::emit_bridge_rules(const StatementPlan& plan, bool as_written,
                                const model::BridgeOrigin& origin) {
  join_.run(plan, as_written ? JoinMode::as_written : JoinMode::literal,
            [&] { emit_bridge_rule(*plan.statement, origin); });
}

void Emitter::emit_bridge_rule(const Statement& statement, model::BridgeOrigin origin) {
  if (!join_.ground_heads(entries_)) return;
  resolve_heads();
  body_.clear();
  for (const GroundLiteral literal : join_.body()) {
    body_.emplace_back(domain_.atom(literal.entry), literal.sign == Sign::negative);
  }
  origin.values = values(statement);
  budget_.store(2 + heads_.size() + body_.size());
  draft_.add_bridge_rule({statement.context, RuleKind::bridge, heads_, body_}, origin);
}

Symbol Emitter::values(const Statement& statement) {
  model::SymbolTable& symbols = evaluator_.symbols();
  std::string text;
  for (std::uint32_t i = 0; i < statement.variables.size(); ++i) {
    const Variable& variable = statement.variables[i];
    const Symbol value = evaluator_.value(i);
    if (variable.kind == VariableKind::helper || value == no_symbol) continue;
    budget_.store(symbols.extent(value));
    text += ',';
    text += variable.kind == VariableKind::named ? symbols.spelling(variable.name) : "_";
    text += '=';
    text += symbols.text(value);
  }
  if (statement.alternative != 0) text += ",pool=" + std::to_string(statement.alternative);
  budget_.store(text.size() / sizeof(std::uint64_t));
  return text.empty() ? no_symbol : symbols.verbatim(std::string_view(text).substr(1));
}

void Emitter::emit_atoms() {
  for (std::uint32_t id = 0; id < domain_.size(); ++id) {
    const Entry& entry = domain_[EntryId{id}];
    if (!entry.instantiated) continue;
    throw_if_stopped(budget_.stop());
    const ContextId context = domain_.predicate(entry.predicate).context;
    if (entry.truth == Truth::yes) {
      const Atom fact = domain_.atom(EntryId{id});
      draft_.add_rule({.context = context, .head = {&fact, 1}});
    } else if (draft_.contexts().logic(context) == model::LogicKind::classical) {
      domain_.atom(EntryId{id});
    }
  }
}

}  // namespace mcssolve::ground
