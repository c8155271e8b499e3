#include "language/ground/rewrite/rewriter.hpp"

#include <iterator>

#include "language/ground/rewrite/extractor.hpp"
#include "language/ground/rewrite/heads.hpp"
#include "language/ground/rewrite/pools.hpp"
#include "language/syntax/directive_parser.hpp"

namespace mcssolve::ground {
namespace {

/// `a < b < c` becomes `a < b, b < c`.
void split_chains(std::vector<Literal>& literals) {
  std::vector<Literal> links;
  for (Literal& literal : literals) {
    if (literal.sign != Sign::positive) continue;
    Term left = literal.right;
    for (Guard& link : std::exchange(literal.chain, {})) {
      links.push_back(
          {.is_atom = false, .relation = link.relation, .term = std::move(left), .right = link.term});
      left = std::move(link.term);
    }
  }
  std::move(links.begin(), links.end(), std::back_inserter(literals));
}

}  // namespace

std::vector<Statement> Rewriter::rewrite(Statement statement) {
  std::vector<Statement> pieces;
  for (Statement& expanded : expand_pools(std::move(statement), allowance_))
    split_head(std::move(expanded), allowance_, pieces);
  for (Statement& piece : pieces) normalise(piece);
  return pieces;
}

/// A rule has no instance whose head lies in a member that does not exist.
void Rewriter::require_head_context(Statement& statement) {
  if (statement.heads.empty() || statement.purpose == Purpose::member) return;
  Literal& first = statement.heads.front();
  if (!first.patterned) return;
  const bool has_variables = contains(first.right, TermKind::variable);
  Extractor extractor(statement);
  extractor.intervals(first.right);
  extractor.move_into(statement.body);
  for (Literal& head : statement.heads) head.right = Term(first.right);
  if (!has_variables || first.right.kind != TermKind::function) return;
  statement.body.push_back({.role = Role::membership,
                            .patterned = true,
                            .term = value_term(syntax::exists_predicate(symbols_), first.right.place),
                            .right = first.right});
}

void Rewriter::normalise(Statement& statement) {
  require_head_context(statement);
  normalise(statement.body, statement);
  Extractor extractor(statement);
  for (Literal& head : statement.heads) {
    qualify(head);
    extractor.intervals(head.term);
  }
  for (Term& term : statement.terms) extractor.intervals(term);
  for (Aggregate& aggregate : statement.aggregates) {
    extractor.guards(aggregate.guards);
    for (std::uint32_t i = 0; i < aggregate.elements.size(); ++i) {
      if (aggregate.elements[i].head) count_literal(aggregate.elements[i], i, statement);
      normalise(aggregate.elements[i], statement);
    }
  }
  extractor.move_into(statement.body);
}

/// Braces count literals, so an atom is its own tuple. As in clingo, a comparison counts once for each
/// element and each value of its own variables, whatever its sides come to.
void Rewriter::count_literal(Element& element, std::uint32_t position, Statement& statement) {
  Literal counted = std::move(*element.head);
  element.head.reset();
  Extractor extractor(statement);
  for_each_side(counted, [&](Term& side) { extractor.intervals(side); });
  const auto tag =
      counted.is_atom ? static_cast<std::int32_t>(counted.sign) : -1 - static_cast<std::int32_t>(position);
  element.tuple.push_back(value_term(symbols_.number(tag), counted.term.place));
  if (counted.is_imported() && !counted.patterned)
    element.tuple.push_back(value_term(contexts_.symbol(counted.context), counted.term.place));
  for_each_side(counted, [&](const Term& side) {
    if (counted.is_atom) return element.tuple.push_back(side);
    for_each_subterm(side, [&](const Term& part) {
      if (part.kind == TermKind::variable) element.tuple.push_back(part);
    });
  });
  if (is_projection(counted, statement)) {  // `not p(_)` is one literal, whatever matches it
    for (Term& term : element.tuple) {
      for_each_subterm(term, [&](Term& part) {
        if (part.kind != TermKind::variable ||
            statement.variables[part.variable].kind != VariableKind::anonymous)
          return;
        part = value_term(symbols_.constant("_"), part.place);
      });
    }
  }
  element.condition.push_back(std::move(counted));
  extractor.move_into(element.condition);
}

void Rewriter::normalise(Element& element, Statement& statement) {
  allowance_.work();

  Extractor extractor(statement);
  for (Term& term : element.tuple) extractor.intervals(term);
  for (std::vector<Literal>& alternative : element.alternatives) normalise(alternative, statement);
  normalise(element.condition, statement);
  extractor.move_into(element.condition);
}

void Rewriter::normalise(std::vector<Literal>& literals, Statement& statement) {
  Extractor extractor(statement);
  for (Literal& literal : literals) {
    if (literal.is_atom) qualify(literal);
    for_each_side(literal, [&](Term& side) {
      const bool is_range = side.kind == TermKind::interval && literal.term.kind == TermKind::variable &&
                            &side == &literal.right &&
                            statement.variables[literal.term.variable].kind == VariableKind::interval &&
                            !literal.is_atom;
      if (!is_range) extractor.intervals(side);
    });
  }
  split_chains(literals);
  for (Literal& literal : literals) {
    for_each_side(literal, [&](Term& side) {
      if (side.kind == TermKind::function && literal.relation == Relation::equal) extractor.operations(side);
    });
  }
  extractor.move_into(literals);
}

/// Moves the arguments of the atom's context in front of its own.
void Rewriter::qualify(Literal& literal) {
  unfold(literal.term, symbols_);
  Term name = std::exchange(literal.right, {});
  if (literal.patterned && name.kind == TermKind::value) {
    literal.context = contexts_.mention(name.symbol, name.place);
    literal.patterned = false;
  }
  std::vector<Term> prefix;
  if (literal.patterned && name.kind == TermKind::function && !name.negated) {
    literal.context = contexts_.mention_family(name.symbol, size32(name.operands), name.place);
    prefix = std::move(name.operands);
  } else if (literal.patterned) {
    literal.context = contexts_.anywhere();
    prefix.push_back(std::move(name));
  } else if (contexts_.is_plural(literal.context)) {
    for (std::uint32_t i = 0; i < contexts_.arity(literal.context); ++i)
      prefix.push_back(variable_term(i, literal.term.place));
  } else if (contexts_.family(literal.context) != literal.context) {
    for (const Symbol argument : symbols_.arguments(contexts_.symbol(literal.context)))
      prefix.push_back(value_term(argument, literal.term.place));
  }
  literal.patterned = false;
  literal.context = contexts_.family(literal.context);
  literal.term.operands.insert(literal.term.operands.begin(), prefix.begin(), prefix.end());
}

}  // namespace mcssolve::ground
