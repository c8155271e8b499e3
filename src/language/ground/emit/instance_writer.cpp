#include "language/ground/emit/instance_writer.hpp"

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

namespace mcssolve::ground {

model::BridgeOrigin origin_of(Place place, Symbol label, const Sources& sources, bool as_written) {
  const Position position = sources.locate(place);
  return {.label = label,
          .file = place.file,
          .line = position.line,
          .column = position.column,
          .as_written = as_written};
}

void InstanceWriter::for_each(const StatementPlan& plan, JoinMode mode, const Treatment& treatment,
                              const Join::Visit& visit) {
  statement_ = plan.statement;
  may_recur_ = treatment.may_recur;
  const bool is_only_instance =
      mode == JoinMode::as_written && statement_->variables.empty() && statement_->alternative == 0;
  origin_ = reads_contexts(*statement_)
                ? origin_of(statement_->place, statement_->label, sources_, is_only_instance)
                : model::BridgeOrigin();
  if (draft_.is_traced()) global_ = global_variables(*statement_);
  lowering_.start(origin_);
  instances_.for_each(plan, mode, visit);
  lowering_.finish();
}

bool InstanceWriter::ground_aggregate(std::uint32_t position, JoinMode mode) {
  GroundAggregate aggregate = instances_.aggregate(position, mode);
  const Truth truth = aggregate.truth();
  if (truth == Truth::open) aggregates_.push_back(std::move(aggregate));
  return truth != Truth::no;
}

bool InstanceWriter::ground() {
  aggregates_.clear();
  for (std::uint32_t i = 0; i < statement_->aggregates.size(); ++i) {
    if (!ground_aggregate(i, JoinMode::simplify)) return false;
  }
  return ground_heads();
}

ContextId InstanceWriter::context() {
  if (!heads_.empty()) return domain_.context(heads_.front(), statement_->place);
  Contexts& contexts = draft_.contexts();
  if (!contexts.is_plural(statement_->context)) return statement_->context;
  arguments_.clear();
  for (std::uint32_t i = 0; i < contexts.arity(statement_->context); ++i)
    arguments_.push_back(evaluator_.value(i));
  return contexts.find(contexts.member_name(statement_->context, arguments_));
}

void InstanceWriter::mention_heads() {
  head_atoms_.clear();
  for (const EntryId entry : heads_) head_atoms_.push_back(domain_.atom(entry, statement_->place));
}

void InstanceWriter::write_rule(std::span<const GroundLiteral> body) {
  mention_heads();
  const Instance written = instance(body);
  if (draft_.contexts().logic(written.context) == model::LogicKind::supplied)
    sources_.fail(
        statement_->place,
        "only a bridge rule can add to a supplied context, and this rule has an aggregate or a condition");
  lowering_.add_rule(statement_->kind, head_atoms_, written);
  trace();
}

void InstanceWriter::write_simplified(std::span<const GroundLiteral> body) {
  // A constraint needs no foundation, so unless its copies are to show, it can read its sources itself.
  const bool reads_directly =
      heads_.empty() && aggregates_.empty() && detail_ == Detail::equilibria &&
      std::ranges::any_of(body, [](GroundLiteral literal) { return literal.role == Role::imported; });
  if (statement_->kind != RuleKind::bridge && !reads_directly) return write_rule(body);
  mention_heads();
  lowering_.add_bridge_rule(head_atoms_, instance(body), nullptr);
  trace();
}

void InstanceWriter::write_whole_bridge_rule() {
  if (!ground_heads()) return;
  mention_heads();
  model::BridgeOrigin origin = origin_;
  origin.values = values();
  lowering_.add_bridge_rule(head_atoms_, {context(), body()}, &origin);
  trace();
}

void InstanceWriter::write_copies() {
  if (!ground_heads()) return;
  const ContextId reader = context();
  instances_.for_each_import([&](EntryId source) { lowering_.add_copy(reader, source); });
}

/// The variables of the #context line show in the name of the context, unless the head lies in another.
Symbol InstanceWriter::values() {
  const Statement& statement = *statement_;
  model::SymbolTable& symbols = evaluator_.symbols();
  const bool exports = !statement.heads.empty() && statement.heads.front().is_imported();
  std::string text;
  for (std::uint32_t i = exports ? 0 : statement.context_variables; i < statement.variables.size(); ++i) {
    const Variable& variable = statement.variables[i];
    const Symbol value = evaluator_.value(i);
    if ((variable.kind == VariableKind::helper && i >= statement.context_variables) || value == no_symbol)
      continue;
    allowance_.store(symbols.extent(value));
    text += ',';
    text += variable.kind == VariableKind::named ? symbols.spelling(variable.name) : "_";
    text += '=';
    text += symbols.text(value);
  }
  if (statement.alternative != 0) text += ",pool=" + std::to_string(statement.alternative);
  allowance_.store(text.size() / sizeof(std::uint64_t));
  return text.empty() ? no_symbol : symbols.verbatim(std::string_view(text).substr(1));
}

/// Notes the source and the values of the rule that was just written, if the draft has a trace.
void InstanceWriter::trace() {
  if (!draft_.is_traced()) return;
  bindings_.clear();
  for (std::uint32_t i = 0; i < statement_->variables.size(); ++i) {
    const Variable& variable = statement_->variables[i];
    if (!global_[i] || evaluator_.value(i) == no_symbol) continue;
    const bool is_helper = variable.kind == VariableKind::helper;
    bindings_.push_back({variable.kind == VariableKind::named ? variable.name
                         : is_helper                          ? no_symbol
                                                              : evaluator_.symbols().constant("_"),
                         evaluator_.value(i)});
  }
  draft_.trace(statement_->place, statement_->label, bindings_, statement_->alternative);
}

}  // namespace mcssolve::ground
