#include "ground/grounder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "ground/derive/derivation.hpp"

namespace mcssolve::ground {
namespace {

bool is_plain(const Literal& literal) {
  return literal.is_atom && literal.term.kind == TermKind::value && literal.sign != Sign::doubly_negative;
}

/// Whether it is a ground rule as it stands, as nearly all rules of a large file are.
bool is_plain(const Statement& statement) {
  const auto all_plain = [](const std::vector<Literal>& literals) {
    return std::all_of(literals.begin(), literals.end(), [](const Literal& each) { return is_plain(each); });
  };
  const auto& elements = statement.choice.elements;
  return statement.aggregates.empty() && statement.choice.guards.empty() && all_plain(statement.heads) &&
         all_plain(statement.body) && std::all_of(elements.begin(), elements.end(), [](const Element& each) {
           return each.condition.empty() && is_plain(*each.head);
         });
}

Signature signature_of(const Term& atom) { return {atom.symbol, size32(atom.operands), atom.negated}; }

}  // namespace

Grounder::Grounder(model::SymbolTable& symbols, Sources& sources, Draft& draft, std::uint64_t limit,
                   const std::stop_token& stop)
    : symbols_(symbols),
      sources_(sources),
      draft_(draft),
      budget_(sources, limit, stop),
      rewriter_(symbols, sources, budget_),
      evaluator_(symbols, sources, budget_),
      domain_(symbols, draft, budget_),
      indexes_(symbols, domain_, budget_),
      planner_(symbols, sources, domain_, indexes_, budget_),
      join_(evaluator_, domain_, indexes_, budget_),
      emitter_(evaluator_, join_, domain_, draft, recursion_, budget_) {}

model::BridgeOrigin Grounder::origin_of(const Statement& statement) const {
  if (statement.kind != RuleKind::bridge) return {};
  const Position position = sources_.locate(statement.place);
  return {.label = statement.label,
          .file = statement.place.file,
          .line = position.line,
          .column = position.column};
}

void Grounder::add_plain(const Statement& statement) {
  const auto atom = [&](const Literal& literal) { return draft_.atom(literal.context, literal.term.symbol); };
  heads_.clear();
  body_.clear();
  for (const Literal& head : statement.heads) heads_.push_back(atom(head));
  for (const Element& element : statement.choice.elements) heads_.push_back(atom(*element.head));
  for (const Literal& literal : statement.body)
    body_.emplace_back(atom(literal), literal.sign == Sign::negative);
  const model::Rule rule{statement.context, statement.kind, heads_, body_};
  if (statement.kind == RuleKind::bridge) {
    draft_.add_bridge_rule(rule, origin_of(statement));
  } else {
    draft_.add_rule(rule);
  }
}

void Grounder::add(Statement& statement) {
  if (is_plain(statement)) return add_plain(statement);
  budget_.blame(statement.place);
  const bool as_written = statement.variables.empty();
  const model::BridgeOrigin origin = origin_of(statement);
  const bool mentions = !as_written && statement.kind != RuleKind::bridge &&
                        draft_.contexts().logic(statement.context) == model::LogicKind::classical;
  for (Statement& part : rewriter_.rewrite(std::move(statement))) {
    std::vector<Statement> silent = mentions ? rewriter_.mentions(part) : std::vector<Statement>();
    add_rewritten(std::move(part), as_written, origin);
    for (Statement& each : silent) add_rewritten(std::move(each), false, origin);
  }
}

void Grounder::add_rewritten(Statement statement, bool as_written, const model::BridgeOrigin& origin) {
  const auto resolve = [&](Literal& literal) {
    if (literal.is_atom)
      literal.predicate = domain_.add_predicate(literal.context, signature_of(literal.term));
  };
  std::for_each(statement.heads.begin(), statement.heads.end(), resolve);
  for (const Literal& head : statement.heads) in_heads_.insert(head.predicate);
  std::for_each(statement.body.begin(), statement.body.end(), resolve);
  for (Aggregate& aggregate : statement.aggregates) for_each_literal(aggregate, resolve);
  // A statement that waits is planned too, so that an unsafe variable is reported before any long work.
  const StatementPlan plan = planner_.plan(statement, {as_written});
  if (as_written) return emit(plan, true, origin);
  waiting_.push_back(std::move(statement));
  origins_.push_back(origin);
}

void Grounder::emit(const StatementPlan& plan, bool as_written, const model::BridgeOrigin& origin) {
  if (plan.statement->kind == RuleKind::bridge) {
    emitter_.emit_bridge_rules(plan, as_written, origin);
  } else {
    emitter_.emit_rules(plan, as_written);
  }
}

std::string Grounder::spelled(const Term& atom) const {
  return fmt::format("{}{}/{}", atom.negated ? "-" : "", excerpt(symbols_.spelling(atom.symbol)),
                     atom.operands.size());
}

/// Whether nothing derives the literal's predicate, and the user may not know.
bool Grounder::deserves_warning(const Literal& literal) {
  if (!literal.is_atom) return false;
  const Predicate& predicate = domain_.predicate(literal.predicate);
  return predicate.derived.empty() && !draft_.is_defined(predicate.context, predicate.signature) &&
         sources_.takes_warning(literal.term.place);
}

void Grounder::warn_of_underivable(const Statement& bridge_rule) {
  for (const Literal& literal : bridge_rule.body) {
    if (!deserves_warning(literal)) continue;
    const Term& atom = literal.term;
    sources_.warn(atom.place, fmt::format("({}:{}) is read, but nothing derives such an atom",
                                          draft_.contexts().name(literal.context), spelled(atom)));
  }
}

void Grounder::warn_of_undefined(const Statement& rule) {
  const auto check = [&](const Literal& literal) {
    if (in_heads_.contains(literal.predicate) || !deserves_warning(literal)) return;
    sources_.warn(literal.term.place,
                  fmt::format("no rule of context {} derives {}", draft_.contexts().name(literal.context),
                              spelled(literal.term)));
  };
  std::for_each(rule.body.begin(), rule.body.end(), check);
  for (const Aggregate& aggregate : rule.aggregates) for_each_literal(aggregate, check);
}

void Grounder::finish() {
  if (!waiting_.empty()) {
    Derivation derivation(waiting_, draft_, domain_, planner_, join_, budget_);
    derivation.run();
    emitter_.emit_atoms();
    for (std::uint32_t i = 0; i < waiting_.size(); ++i) {
      const Statement& statement = waiting_[i];
      if (statement.silent) continue;
      statement.kind == RuleKind::bridge ? warn_of_underivable(statement) : warn_of_undefined(statement);
      if (derivation.yields_only_facts(i)) continue;
      budget_.blame(statement.place);
      emit(planner_.plan(statement), false, origins_[i]);
    }
  }
  recursion_.run(draft_.data(), sources_, budget_.stop());
}

}  // namespace mcssolve::ground
