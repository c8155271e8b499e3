#include "language/syntax/statement.hpp"

#include <algorithm>
#include <tuple>

namespace mcssolve::syntax {
namespace {

// Syntax takes several times the memory of the ground items that the budget is counted in.
constexpr std::uint64_t term_cost = 4;
constexpr std::uint64_t statement_cost = 8;

std::uint64_t term_copy_cost(const Term& term) {
  std::uint64_t cost = 0;
  for_each_subterm(term, [&](const Term&) { cost += term_cost; });
  return cost;
}

}  // namespace

void unfold(Term& term, const model::SymbolTable& symbols) {
  if (term.kind != TermKind::value) return;
  for (const Symbol argument : symbols.arguments(term.symbol))
    term.operands.push_back(value_term(argument, term.place));
  term.kind = TermKind::function;
  term.negated = symbols.negated(term.symbol);
  term.symbol = symbols.name(term.symbol);
}

Relation complement(Relation relation) {
  switch (relation) {
    case Relation::equal: return Relation::unequal;
    case Relation::unequal: return Relation::equal;
    case Relation::less: return Relation::greater_equal;
    case Relation::less_equal: return Relation::greater;
    case Relation::greater: return Relation::less_equal;
    default: return Relation::less;
  }
}

Relation converse(Relation relation) {
  switch (relation) {
    case Relation::less: return Relation::greater;
    case Relation::less_equal: return Relation::greater_equal;
    case Relation::greater: return Relation::less;
    case Relation::greater_equal: return Relation::less_equal;
    default: return relation;
  }
}

bool holds(Relation relation, int order) {
  switch (relation) {
    case Relation::equal: return order == 0;
    case Relation::unequal: return order != 0;
    case Relation::less: return order < 0;
    case Relation::less_equal: return order <= 0;
    case Relation::greater: return order > 0;
    default: return order >= 0;
  }
}

Literal negated(Literal literal) {
  if (!literal.is_atom && literal.chain.empty()) {
    literal.relation = complement(literal.relation);
  } else if (literal.sign != Sign::negative) {
    literal.sign = Sign::negative;
  } else {
    literal.sign = literal.is_atom ? Sign::doubly_negative : Sign::positive;
  }
  return literal;
}

void Statement::clear() {
  purpose = Purpose::rule;
  terms.clear();
  kind = RuleKind::disjunctive;
  label = no_symbol;
  is_row = false;
  heads.clear();
  choice.guards.clear();
  choice.elements.clear();
  body.clear();
  aggregates.clear();
  variables.clear();
}

bool contains(const Term& term, TermKind kind) {
  bool found = false;
  for_each_subterm(term, [&](const Term& part) { found = found || part.kind == kind; });
  return found;
}

void append_matched_variables(const Term& term, std::vector<std::uint32_t>& variables) {
  if (term.kind == TermKind::variable) variables.push_back(term.variable);
  if (term.kind != TermKind::function) return;
  for (const Term& operand : term.operands) append_matched_variables(operand, variables);
}

bool same_term(const Term& a, const Term& b) {
  return std::tie(a.kind, a.op, a.negated, a.symbol, a.variable) ==
             std::tie(b.kind, b.op, b.negated, b.symbol, b.variable) &&
         std::equal(a.operands.begin(), a.operands.end(), b.operands.begin(), b.operands.end(), same_term);
}

std::vector<bool> global_variables(const Statement& statement) {
  std::vector<bool> global(statement.variables.size());
  // Until rewriting, no term needs to mention the arguments of the context.
  std::fill_n(global.begin(), statement.context_variables, true);
  for_each_global_term(statement, [&](const Term& term) {
    for_each_variable(term, [&](std::uint32_t variable) { global[variable] = true; });
  });
  return global;
}

bool is_projection(const Literal& literal, const Statement& statement) {
  if (!literal.is_atom || literal.sign == Sign::positive) return false;
  bool found = false;
  for_each_side(literal, [&](const Term& side) {
    for_each_variable(side, [&](std::uint32_t variable) {
      found = found || statement.variables[variable].kind == VariableKind::anonymous;
    });
  });
  return found;
}

bool reads_contexts(const Statement& statement) {
  bool found = statement.kind == RuleKind::bridge;
  for_each_premise(statement, [&](const Literal& literal) { found = found || literal.is_imported(); });
  return found;
}

std::uint64_t copy_cost(const Literal& literal) {
  std::uint64_t cost = 0;
  for_each_side(literal, [&](const Term& term) { cost += term_copy_cost(term); });
  return cost;
}

std::uint64_t copy_cost(const Element& element) {
  std::uint64_t cost = term_cost;
  for_each_local_term(element, [&](const Term& term) { cost += term_copy_cost(term); });
  return cost;
}

std::uint64_t copy_cost(const Statement& statement) {
  std::uint64_t cost = statement_cost + statement.variables.size();
  for_each_global_term(statement, [&](const Term& term) { cost += term_copy_cost(term); });
  for (const Element& element : statement.choice.elements) cost += copy_cost(element);
  for (const Aggregate& aggregate : statement.aggregates) {
    for (const Element& element : aggregate.elements) cost += copy_cost(element);
  }
  return cost;
}

}  // namespace mcssolve::syntax
