// Rules as they are written: with variables, arithmetic, intervals, pools and aggregates.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "model/ids.hpp"
#include "model/rules.hpp"
#include "source/sources.hpp"

namespace mcssolve::syntax {

using model::Atom;
using model::ContextId;
using model::no_symbol;
using model::RuleKind;
using model::Symbol;
using model::Weight;
using source::Place;

/// The height of a `Term`, which bounds every recursion over one.
constexpr std::uint32_t max_nesting = 500;

/// Ends the refusal of a construct that gringo can ground.
constexpr std::string_view gringo_hint =
    "; ground the context with gringo, and pipe its aspif into mcssolve or #include it";

enum class TermKind : std::uint8_t { value, variable, function, operation, interval, pool };
enum class Operator : std::uint8_t { add, subtract, multiply, divide, remainder, power, negate, absolute };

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

enum class Sign : std::uint8_t { positive, negative, doubly_negative };
enum class Relation : std::uint8_t { equal, unequal, less, less_equal, greater, greater_equal };

/// The relation that holds where this one fails.
Relation complement(Relation relation);
/// The relation with its sides exchanged.
Relation converse(Relation relation);
/// `order` is what `SymbolTable::compare` returns.
bool holds(Relation relation, int order);

/// An atom with a sign, or the comparison `term relation right`.
struct Literal {
  bool is_atom = true;
  Sign sign = Sign::positive;
  Relation relation = Relation::equal;
  ContextId context{};                 ///< of the atom
  std::uint32_t predicate = no_index;  ///< of the atom, in the `Domain`
  Term term{};
  Term right{};

  [[nodiscard]] bool is_positive_atom() const { return is_atom && sign == Sign::positive; }
};

/// `tuple : condition` in #count and #sum; `head : condition` in braces and in a conditional literal.
struct Element {
  std::vector<Term> tuple{};
  std::optional<Literal> head{};
  std::vector<Literal> condition{};
};

/// `aggregate relation term`
struct Guard {
  Relation relation = Relation::equal;
  Term term{};
};

enum class AggregateKind : std::uint8_t { count, sum, positive_sum, conditional };

struct Aggregate {
  AggregateKind kind = AggregateKind::count;
  Sign sign = Sign::positive;
  Place place{};
  std::vector<Guard> guards{};
  std::vector<Element> elements{};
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

/// A rule or a bridge rule.
struct Statement {
  RuleKind kind = RuleKind::disjunctive;
  ContextId context{};
  Place place{};
  Symbol label = no_symbol;
  std::vector<Literal> heads{};
  Aggregate choice{};  ///< the head of a choice rule, until rewriting turns it into `heads`
  std::vector<Literal> body{};
  std::vector<Aggregate> aggregates{};
  std::vector<Variable> variables{};
  std::uint32_t alternative = 0;  ///< counts, from 1, the statements into which its pools expanded
  bool silent = false;            ///< makes its heads derivable, and yields no rules

  /// Keeps the memory, so that reading ground rules allocates nothing.
  void clear();
};

/// Visits a term and all its subterms, parents first.
template <class AnyTerm, class Visit>
void for_each_subterm(AnyTerm& term, Visit&& visit) {
  visit(term);
  for (auto& operand : term.operands) for_each_subterm(operand, visit);
}

/// Visits the terms of a literal, without their subterms.
template <class AnyLiteral, class Visit>
void for_each_side(AnyLiteral& literal, Visit&& visit) {
  visit(literal.term);
  if (!literal.is_atom) visit(literal.right);
}

/// Visits the terms of an element, without their subterms.
template <class AnyElement, class Visit>
void for_each_local_term(AnyElement& element, Visit&& visit) {
  for (auto& term : element.tuple) visit(term);
  if (element.head) for_each_side(*element.head, visit);
  for (auto& literal : element.condition) for_each_side(literal, visit);
}

/// Visits the terms of a statement that stand outside of elements. Their variables are its global ones.
template <class AnyStatement, class Visit>
void for_each_global_term(AnyStatement& statement, Visit&& visit) {
  for (auto& literal : statement.heads) visit(literal.term);
  for (auto& guard : statement.choice.guards) visit(guard.term);
  for (auto& literal : statement.body) for_each_side(literal, visit);
  for (auto& aggregate : statement.aggregates) {
    for (auto& guard : aggregate.guards) visit(guard.term);
  }
}

/// Visits the literals in the elements of an aggregate.
template <class AnyAggregate, class Visit>
void for_each_literal(AnyAggregate& aggregate, Visit&& visit) {
  for (auto& element : aggregate.elements) {
    if (element.head) visit(*element.head);
    for (auto& literal : element.condition) visit(literal);
  }
}

bool contains(const Term& term, TermKind kind);
/// For each variable of the statement, whether it is global.
std::vector<bool> global_variables(const Statement& statement);
/// Whether it is a negated atom with `_` in it, which says that no such atom holds.
bool is_projection(const Literal& literal, const Statement& statement);

/// What a copy counts against the `Budget`.
std::uint64_t copy_cost(const Element& element);
std::uint64_t copy_cost(const Statement& statement);

}  // namespace mcssolve::syntax
