// Rules and directives as they are written: with variables, arithmetic, intervals, pools and aggregates.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "language/draft/contexts.hpp"
#include "language/source/sources.hpp"
#include "model/rules.hpp"
#include "model/symbols.hpp"

namespace mcssolve::syntax {

using draft::no_context;
using model::Atom;
using model::ContextId;
using model::no_symbol;
using model::RuleKind;
using model::Symbol;
using model::Weight;
using source::Place;

/// The height of a `Term`, which bounds every recursion over one.
constexpr std::uint32_t max_nesting = 500;

enum class TermKind : std::uint8_t { value, variable, function, operation, interval, pool };

enum class Operator : std::uint8_t {
  add,
  subtract,
  multiply,
  divide,
  remainder,
  power,
  negate,
  absolute,
  bit_and,
  bit_or,
  bit_xor,
  bit_not
};

struct Term {
  TermKind kind = TermKind::value;
  Operator op = Operator::add;
  bool negated = false;  ///< of a function
  std::uint16_t height = 0;
  Place place{};
  Symbol symbol = no_symbol;   ///< the value, or the name of a function
  std::uint32_t variable = 0;  ///< a position in `Statement::variables`
  std::vector<Term> operands{};
};

inline Term value_term(Symbol value, Place place) { return {.place = place, .symbol = value}; }
inline Term variable_term(std::uint32_t variable, Place place) {
  return {.kind = TermKind::variable, .place = place, .variable = variable};
}
inline Term function_term(Symbol name, std::vector<Term> operands, Place place) {
  return {.kind = TermKind::function, .place = place, .symbol = name, .operands = std::move(operands)};
}

/// Makes a function of a value that is compound, whose operands are its arguments.
void unfold(Term& term, const model::SymbolTable& symbols);

enum class Sign : std::uint8_t { positive, negative, doubly_negative };

enum class Relation : std::uint8_t { equal, unequal, less, less_equal, greater, greater_equal };

/// The relation that holds where this one fails.
Relation complement(Relation relation);
/// The relation with its sides exchanged.
Relation converse(Relation relation);
/// `order` is what `SymbolTable::compare` returns.
bool holds(Relation relation, int order);

/// `relation term`, after an aggregate or a comparison.
struct Guard {
  Relation relation = Relation::equal;
  Term term{};
};

/// What an atom is to its statement.
enum class Role : std::uint8_t {
  own,
  imported,    ///< it is written as a context literal
  membership,  ///< it says which contexts there are, and is no part of any rule
  subject,     ///< it is what a directive is about
};

/// An atom with a sign, or the comparison `term relation right`.
struct Literal {
  bool is_atom = true;
  Sign sign = Sign::positive;  ///< of a comparison only if it has a chain
  Relation relation = Relation::equal;
  Role role = Role::own;
  bool patterned = false;  ///< `right` names the context of the atom, until rewriting sets `context`
  ContextId context{};     ///< of the atom; after rewriting its family, whose arguments come first
  std::uint32_t predicate = no_index;  ///< of the atom, in the `Domain`
  Term term{};
  Term right{};
  std::vector<Guard> chain{};  ///< goes on from `right`, as in `0 < X < 9`

  [[nodiscard]] bool is_positive_atom() const { return is_atom && sign == Sign::positive; }
  [[nodiscard]] bool is_imported() const { return is_atom && role == Role::imported; }
};

inline Literal equation(Term left, Term right) {
  return {.is_atom = false, .term = std::move(left), .right = std::move(right)};
}
/// The literal with one more `not`.
Literal negated(Literal literal);

/// `tuple : condition` in a body's aggregate, `head : condition` in braces and in a conditional literal, and
/// `tuple : head : condition` in a head's aggregate.
struct Element {
  std::vector<Term> tuple{};
  std::optional<Literal> head{};
  std::vector<Literal> condition{};
  /// What rewriting makes of the head of a conditional literal: for each alternative of its pools, the
  /// equations of its intervals and the literal. In a body one instance must hold, and in a head all.
  std::vector<std::vector<Literal>> alternatives{};
};

enum class AggregateKind : std::uint8_t {
  count,
  sum,
  positive_sum,
  minimum,
  maximum,
  conditional,  ///< a conditional literal in a body
  disjunction,  ///< the conditional literals in a head
};

struct Aggregate {
  AggregateKind kind = AggregateKind::count;
  Sign sign = Sign::positive;
  bool braces = false;  ///< it has no keyword, and counts literals
  Place place{};
  std::vector<Guard> guards{};
  std::vector<Element> elements{};

  [[nodiscard]] bool has_tuples() const { return kind < AggregateKind::conditional; }
  [[nodiscard]] bool is_sum() const {
    return kind == AggregateKind::sum || kind == AggregateKind::positive_sum;
  }
};

enum class VariableKind : std::uint8_t {
  named,
  anonymous,
  interval,  ///< runs through an interval
  helper,    ///< holds the value of an operation
};

struct Variable {
  VariableKind kind = VariableKind::named;
  Symbol name = no_symbol;
};

enum class Purpose : std::uint8_t {
  rule,
  // These derive their heads, and yield no rules.
  seed,      ///< makes them derivable, and no more
  possible,  ///< also gives them a support, for the conditional literals of a disjunction
  member,    ///< the body of a #context line
  alias,     ///< makes an atom visible to literals whose context is a variable
  external,  ///< its term is the value
  // These have no heads.
  show,       ///< its term is shown
  project,    ///< its subject is projected
  heuristic,  ///< its terms are the value, the priority and the modifier
  cost,       ///< its terms are the weight, the priority and the rest of the tuple
};

/// A rule, a bridge rule, or a directive with a body.
struct Statement {
  Purpose purpose = Purpose::rule;
  RuleKind kind = RuleKind::disjunctive;
  ContextId context{};  ///< in which it stands, if any; a context literal in its head overrides that
  Place place{};
  Symbol label = no_symbol;
  std::vector<Literal> heads{};
  /// A head's aggregate or conditional literals. Rewriting leaves only its kind and its place.
  Aggregate choice{};
  std::vector<Term> terms{};  ///< see `Purpose`; of a rewritten choice, the tuple of its element
  std::vector<Literal> body{};
  std::vector<Aggregate> aggregates{};
  /// In a family, the first `context_variables` are those of the #context line, led by the context's
  /// arguments.
  std::vector<Variable> variables{};
  std::uint32_t context_variables = 0;
  std::uint32_t alternative = 0;  ///< counts, from 1, the statements into which its pools expanded

  bool is_row = false;        ///< of a table, so that no constant in it is replaced
  bool carries_facts = true;  ///< across its context literals, since no diagnosis may change it

  /// Keeps the memory, so that reading ground rules allocates nothing.
  void clear();
  Term add_variable(VariableKind variable_kind, Place where) {
    variables.push_back({variable_kind});
    return variable_term(size32(variables) - 1, where);
  }
};

/// The text that follows a #context line.
struct Section {
  ContextId context = no_context;
  // In a family:
  std::vector<Variable> variables{};
  std::optional<Literal> membership{};  ///< binds them
};

/// Visits a term and all its subterms, parents first.
template <class AnyTerm, class Visit>
void for_each_subterm(AnyTerm& term, Visit&& visit) {
  visit(term);
  for (auto& operand : term.operands) for_each_subterm(operand, visit);
}

/// Visits the number of each variable in a term.
template <class Visit>
void for_each_variable(const Term& term, Visit&& visit) {
  for_each_subterm(term, [&](const Term& part) {
    if (part.kind == TermKind::variable) visit(part.variable);
  });
}

/// Visits the terms of a literal, without their subterms.
template <class AnyLiteral, class Visit>
void for_each_side(AnyLiteral& literal, Visit&& visit) {
  if (literal.patterned) visit(literal.right);
  visit(literal.term);
  if (!literal.is_atom) visit(literal.right);
  for (auto& link : literal.chain) visit(link.term);
}

/// Visits the literals of an element.
template <class AnyElement, class Visit>
void for_each_local_literal(AnyElement& element, Visit&& visit) {
  if (element.head) visit(*element.head);
  for (auto& literal : element.condition) visit(literal);
  for (auto& alternative : element.alternatives) {
    for (auto& literal : alternative) visit(literal);
  }
}

/// Visits the terms of an element, without their subterms.
template <class AnyElement, class Visit>
void for_each_local_term(AnyElement& element, Visit&& visit) {
  for (auto& term : element.tuple) visit(term);
  for_each_local_literal(element, [&](auto& literal) { for_each_side(literal, visit); });
}

/// Visits the terms of a statement that stand outside of elements. Their variables are its global ones.
template <class AnyStatement, class Visit>
void for_each_global_term(AnyStatement& statement, Visit&& visit) {
  for (auto& literal : statement.heads) for_each_side(literal, visit);
  for (auto& guard : statement.choice.guards) visit(guard.term);
  for (auto& term : statement.terms) visit(term);
  for (auto& literal : statement.body) for_each_side(literal, visit);
  for (auto& aggregate : statement.aggregates) {
    for (auto& guard : aggregate.guards) visit(guard.term);
  }
}

/// Visits the literals in the elements of an aggregate.
template <class AnyAggregate, class Visit>
void for_each_literal(AnyAggregate& aggregate, Visit&& visit) {
  for (auto& element : aggregate.elements) for_each_local_literal(element, visit);
}

/// Visits the literals of a statement's body, and those in its aggregates.
template <class AnyStatement, class Visit>
void for_each_premise(AnyStatement& statement, Visit&& visit) {
  for (auto& literal : statement.body) visit(literal);
  for (auto& aggregate : statement.aggregates) for_each_literal(aggregate, visit);
}

/// Visits all literals of a statement.
template <class AnyStatement, class Visit>
void for_each_head_and_premise(AnyStatement& statement, Visit&& visit) {
  for (auto& literal : statement.heads) visit(literal);
  for_each_literal(statement.choice, visit);
  for_each_premise(statement, visit);
}

bool contains(const Term& term, TermKind kind);
/// Those outside of operations, whose values the value of the term gives away.
void append_matched_variables(const Term& term, std::vector<std::uint32_t>& variables);
/// Whether they are written alike.
bool same_term(const Term& a, const Term& b);
/// For each variable of the statement, whether it is global.
std::vector<bool> global_variables(const Statement& statement);
/// Whether it is a negated atom with `_` in it, which speaks of all such atoms.
bool is_projection(const Literal& literal, const Statement& statement);
/// Whether it is a bridge rule, or has a context literal.
bool reads_contexts(const Statement& statement);

/// What a copy counts against the `Budget`.
std::uint64_t copy_cost(const Literal& literal);
std::uint64_t copy_cost(const Element& element);
std::uint64_t copy_cost(const Statement& statement);

}  // namespace mcssolve::syntax
