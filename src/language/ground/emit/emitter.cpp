#include "language/ground/emit/emitter.hpp"

#include <algorithm>

namespace mcssolve::ground {

model::BridgeOrigin origin_of(const Statement& statement, const Sources& sources, bool as_written) {
  const Position position = sources.locate(statement.place);
  return {.label = statement.label,
          .file = statement.place.file,
          .line = position.line,
          .column = position.column,
          .as_written = as_written};
}

void Emitter::start(const Statement& statement, bool as_written) {
  origin_ = reads_contexts(statement) ? origin_of(statement, sources_, as_written) : model::BridgeOrigin();
  lowering_.start(origin_);
  if (request_.traced) global_ = global_variables(statement);
}

/// Of the rule that was just added.
void Emitter::trace(const Statement& statement) {
  if (!request_.traced) return;
  bindings_.clear();
  for (std::uint32_t i = 0; i < statement.variables.size(); ++i) {
    const Variable& variable = statement.variables[i];
    if (!global_[i] || evaluator_.value(i) == no_symbol) continue;
    const bool is_helper = variable.kind == VariableKind::helper;
    bindings_.push_back({variable.kind == VariableKind::named ? variable.name
                         : is_helper                          ? no_symbol
                                                              : evaluator_.symbols().constant("_"),
                         evaluator_.value(i)});
  }
  draft_.trace(statement.place, statement.label, bindings_, statement.alternative);
}

/// Grounds the aggregates again with their settled literals, and returns the body with those of its
/// assignments.
std::span<const GroundLiteral> Emitter::restore_settled_literals(const Statement& statement) {
  body_.assign(instances_.body().begin(), instances_.body().end());
  instances_.append_assigning_facts(body_);
  aggregates_.clear();
  for (std::uint32_t i = 0; i < statement.aggregates.size(); ++i) {
    const Kept before =
        instances_.keep(statement.aggregates[i].kind == AggregateKind::disjunction ? Kept::nothing
                        : request_.ignores_negation                                ? Kept::all
                                                                                   : Kept::most);
    GroundAggregate aggregate = instances_.aggregate(i);
    if (aggregate.truth() == Truth::open) aggregates_.push_back(std::move(aggregate));
    instances_.keep(before);
  }
  return body_;
}

/// Of the instance at hand, whose heads are in `entries_`.
ContextId Emitter::context_of(const Statement& statement) {
  if (!entries_.empty()) return domain_.context(entries_.front(), statement.place);
  Contexts& contexts = draft_.contexts();
  if (!contexts.is_plural(statement.context)) return statement.context;
  arguments_.clear();
  for (std::uint32_t i = 0; i < contexts.arity(statement.context); ++i)
    arguments_.push_back(evaluator_.value(i));
  return contexts.find(contexts.member_name(statement.context, arguments_));
}

void Emitter::resolve_heads(const Statement& statement) {
  heads_.clear();
  for (const EntryId entry : entries_) heads_.push_back(domain_.atom(entry, statement.place));
}

/// Keeps the open ones, and returns whether all can hold.
bool Emitter::ground_aggregates(const Statement& statement, bool as_written) {
  aggregates_.clear();
  bool possible = true;
  // All atoms of a rule as written belong to the alphabet, even if one of its aggregates cannot hold.
  for (std::uint32_t i = 0; i < statement.aggregates.size() && (possible || as_written); ++i) {
    GroundAggregate aggregate = instances_.aggregate(i);
    const Truth truth = aggregate.truth();
    if (truth == Truth::no) possible = false;
    if (truth == Truth::open) aggregates_.push_back(std::move(aggregate));
  }
  return possible;
}

/// A fact needs just one instance in a trace, and that must rest on facts that were found before it.
bool Emitter::is_superfluous(const Statement& statement) {
  if (entries_.size() != 1 || statement.kind == RuleKind::choice || !statement.aggregates.empty())
    return false;
  const std::uint32_t head = index(entries_.front());
  const Entry& entry = domain_[entries_.front()];
  if (entry.truth != Truth::yes || !domain_.predicate(entry.predicate).is_asp()) return false;
  has_reason_.resize(ranks_.size());
  const auto is_earlier = [&](GroundLiteral literal) {
    if (literal.sign == Sign::negative) return domain_[literal.entry].truth == Truth::no;
    return domain_[literal.entry].truth == Truth::yes && ranks_[index(literal.entry)] < ranks_[head];
  };
  if (has_reason_[head] || !std::ranges::all_of(instances_.body(), is_earlier)) return true;
  has_reason_[head] = true;
  return false;
}

void Emitter::emit_instance(const Statement& statement, bool as_written) {
  const Kept kept = instances_.keep(Kept::nothing);
  const bool possible = ground_aggregates(statement, as_written);
  instances_.keep(kept);
  if (!(possible || as_written) || !instances_.heads(entries_)) return;
  if (kept != Kept::nothing && is_superfluous(statement)) return;
  const std::span<const GroundLiteral> body =
      kept != Kept::nothing ? restore_settled_literals(statement) : instances_.body();
  const Instance instance{context_of(statement), body, aggregates_};
  if (statement.purpose != Purpose::rule) return directives_.add(statement, entries_, instance);

  const model::LogicKind logic = draft_.contexts().logic(instance.context);
  if (logic == model::LogicKind::supplied)
    sources_.fail(
        statement.place,
        "only a bridge rule can add to a supplied context, and this rule has an aggregate or a condition");
  if (!as_written && !request_.traced && logic == model::LogicKind::asp) {
    const auto facts =
        std::erase_if(entries_, [&](EntryId head) { return domain_[head].truth == Truth::yes; });
    if (statement.kind == RuleKind::choice ? entries_.empty() : facts > 0) return;
  }
  resolve_heads(statement);
  if (!possible) return;

  // A constraint needs no foundation, so unless its copies are to show, it can read its sources itself.
  const auto is_imported = [](GroundLiteral literal) { return literal.role == Role::imported; };
  const bool reads_directly = heads_.empty() && aggregates_.empty() && !as_written &&
                              request_.detail == Detail::equilibria &&
                              std::any_of(instance.body.begin(), instance.body.end(), is_imported);
  if (statement.kind == RuleKind::bridge || reads_directly) {
    lowering_.add_bridge_rule(heads_, instance, nullptr);
  } else {
    lowering_.add_rule(statement.kind, heads_, instance);
  }
  trace(statement);
}

void Emitter::emit_whole_bridge_rule(const Statement& statement) {
  if (!instances_.heads(entries_)) return;
  resolve_heads(statement);
  model::BridgeOrigin origin = origin_;
  origin.values = values(statement);
  lowering_.add_bridge_rule(heads_, {context_of(statement), instances_.body()}, &origin);
  trace(statement);
}

void Emitter::emit_as_written(const StatementPlan& plan) {
  const Statement& statement = *plan.statement;
  start(statement, statement.variables.empty() && statement.alternative == 0);
  instances_.for_each(plan, JoinMode::as_written, [&] {
    if (statement.kind == RuleKind::bridge) return emit_whole_bridge_rule(statement);
    emit_instance(statement, true);
  });
  lowering_.finish();
}

void Emitter::emit(const StatementPlan& plan) {
  start(*plan.statement, false);
  // That a fact has ruled out a head is often the very reason for a conflict.
  if (request_.traced && plan.statement->purpose == Purpose::rule)
    instances_.keep(request_.ignores_negation && !plan.statement->heads.empty() ? Kept::all : Kept::most);
  instances_.for_each(plan, JoinMode::simplify, [&] { emit_instance(*plan.statement, false); });
  instances_.keep(Kept::nothing);
  lowering_.finish();
}

void Emitter::emit_imports(const StatementPlan& plan) {
  const Statement& statement = *plan.statement;
  start(statement, false);
  instances_.for_each(plan, JoinMode::literal, [&] {
    if (statement.kind == RuleKind::bridge) return emit_whole_bridge_rule(statement);
    if (!instances_.heads(entries_)) return;
    const ContextId context = context_of(statement);
    instances_.for_each_import([&](EntryId source) { lowering_.add_copy(context, source); });
  });
}

/// The variables of the #context line show in the name of the context, unless the head lies in another.
Symbol Emitter::values(const Statement& statement) {
  model::SymbolTable& symbols = evaluator_.symbols();
  const bool exports = !statement.heads.empty() && statement.heads.front().is_imported();
  std::string text;
  for (std::uint32_t i = exports ? 0 : statement.context_variables; i < statement.variables.size(); ++i) {
    const Variable& variable = statement.variables[i];
    const Symbol value = evaluator_.value(i);
    if ((variable.kind == VariableKind::helper && i >= statement.context_variables) || value == no_symbol)
      continue;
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
  for (std::uint32_t id = 0; id < domain_.predicate_count(); ++id) {
    const Predicate& predicate = domain_.predicate(id);
    if (predicate.membership || draft_.contexts().is_anywhere(predicate.context)) continue;
    for (const EntryId entry : predicate.derived) {
      if (predicate.logic == model::LogicKind::classical) domain_.atom(entry);
      if (request_.traced || !domain_[entry].simplified || domain_[entry].truth != Truth::yes) continue;
      const Atom fact = domain_.atom(entry);
      draft_.add_rule({.context = domain_.context(entry), .head = {&fact, 1}});
    }
  }
}

std::set<Place> Emitter::finish(ExternalStatus& externals) {
  lowering_.start({});
  directives_.finish(externals, budget_.stop());
  lowering_.finish();
  return lowering_.recursion().run(draft_.data(), request_.grounded, budget_.stop());
}

}  // namespace mcssolve::ground
