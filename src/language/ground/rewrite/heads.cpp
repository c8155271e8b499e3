#include "language/ground/rewrite/heads.hpp"

#include "language/ground/rewrite/extractor.hpp"

namespace mcssolve::ground {
namespace {

/// Whether the element stands for exactly one atom in every instance of its rule.
bool is_single(const Element& element, const std::vector<bool>& global) {
  bool single = element.condition.empty();
  for_each_local_term(element, [&](const Term& term) {
    single = single && !contains(term, TermKind::interval) && !contains(term, TermKind::operation);
    for_each_variable(term, [&](std::uint32_t variable) { single = single && global[variable]; });
  });
  return single;
}

/// Whether the tuple is sure to be defined, and to have the weight that its aggregate needs.
bool always_counts(const Element& element, AggregateKind kind) {
  const auto is_value = [](const Term& term) { return term.kind == TermKind::value; };
  if (!std::all_of(element.tuple.begin(), element.tuple.end(), is_value)) return false;
  return kind == AggregateKind::count ||
         (!element.tuple.empty() && model::SymbolTable::is_small(element.tuple.front().symbol));
}

Statement& add_copy(const Statement& statement, Allowance& allowance, std::vector<Statement>& pieces) {
  allowance.store(copy_cost(statement));
  return pieces.emplace_back(statement);
}

/// A constraint for each way to violate the bounds.
void add_bounds(const Statement& statement, Aggregate choice, std::vector<Statement>& pieces) {
  const std::vector<Guard> guards = std::exchange(choice.guards, {});
  for (Element& element : choice.elements) {
    if (choice.braces) break;
    element.condition.push_back(std::move(*element.head));
    element.head.reset();
  }
  const auto forbid = [&](Relation relation, const Term& bound) {
    Statement& constraint = pieces.emplace_back(statement);
    constraint.kind = RuleKind::disjunctive;
    constraint.aggregates.push_back(choice);
    constraint.aggregates.back().guards = {{relation, bound}};
  };
  for (const Guard& guard : guards) {
    if (guard.relation == Relation::equal) {
      forbid(Relation::less, guard.term);
      forbid(Relation::greater, guard.term);
    } else {
      forbid(complement(guard.relation), guard.term);
    }
  }
}

/// `l { a : c } u :- b` becomes `{ a } :- b, c`, and constraints. The choice keeps the tuple of its element,
/// since an instance in which that has no weight offers no atom.
void split_choice(Statement statement, Allowance& allowance, std::vector<Statement>& pieces) {
  Extractor extractor(statement);
  extractor.guards(statement.choice.guards);
  extractor.move_into(statement.body);
  const std::vector<bool> global = global_variables(statement);
  const Aggregate choice = std::exchange(statement.choice, {});
  add_bounds(statement, choice, pieces);

  std::vector<Literal> singles;
  for (Element element : choice.elements) {
    if (!element.head->is_positive_atom()) continue;
    if (is_single(element, global) && always_counts(element, choice.kind)) {
      singles.push_back(std::move(*element.head));
      continue;
    }
    Statement& piece = add_copy(statement, allowance, pieces);
    piece.choice = {.kind = choice.kind, .place = choice.place};
    merge_element(std::move(element), global, piece);
  }
  // Without elements the rule still has a body, whose atoms belong to the alphabet.
  if (singles.empty() && !choice.elements.empty()) return;
  statement.heads = std::move(singles);
  pieces.push_back(std::move(statement));
}

/// `not a : c` in a head holds if, for some instance of `c`, all instances of `not a` do. So the body gains
/// its opposite, `not not a : c`.
Aggregate denial_of(Element element, Place place) {
  for (std::vector<Literal>& alternative : element.alternatives)
    alternative.front() = negated(std::move(alternative.front()));
  return {.kind = AggregateKind::conditional, .place = place, .elements = {std::move(element)}};
}

/// The conditional literals become the last aggregate, and a statement for each derives its atoms.
void split_disjunction(Statement statement, Allowance& allowance, std::vector<Statement>& pieces) {
  const std::vector<bool> global = global_variables(statement);
  Aggregate disjunction = std::exchange(statement.choice, {});
  for (Element& element : std::exchange(disjunction.elements, {})) {
    if (!element.alternatives.front().front().is_positive_atom()) {
      statement.aggregates.push_back(denial_of(std::move(element), disjunction.place));
    } else {
      disjunction.elements.push_back(std::move(element));
    }
  }
  for (const Element& element : disjunction.elements) {
    for (const std::vector<Literal>& alternative : element.alternatives) {
      Statement& piece = add_copy(statement, allowance, pieces);
      piece.purpose = Purpose::possible;
      piece.heads.clear();
      merge_element({.head = alternative.front(), .condition = element.condition}, global, piece);
    }
  }
  if (!disjunction.elements.empty()) statement.aggregates.push_back(std::move(disjunction));
  pieces.push_back(std::move(statement));
}

}  // namespace

void split_head(Statement statement, Allowance& allowance, std::vector<Statement>& pieces) {
  if (statement.kind == RuleKind::choice) return split_choice(std::move(statement), allowance, pieces);
  if (!statement.choice.elements.empty()) return split_disjunction(std::move(statement), allowance, pieces);
  pieces.push_back(std::move(statement));
}

}  // namespace mcssolve::ground
