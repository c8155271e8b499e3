#include "ground/rewrite/rewriter.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "ground/rewrite/pools.hpp"

namespace mcssolve::ground {
namespace {

/// Replaces subterms by new variables, and collects the equations that define those.
class Extractor {
 public:
  explicit Extractor(Statement& statement) : variables_(statement.variables) {}

  void intervals(Term& term) {
    for (Term& operand : term.operands) intervals(operand);
    if (term.kind == TermKind::interval) extract(term, VariableKind::interval);
  }

  void operations(Term& term) {
    if (term.kind == TermKind::operation) extract(term, VariableKind::helper);
    for (Term& operand : term.operands) operations(operand);
  }

  void guards(std::vector<Guard>& guards) {
    for (Guard& guard : guards) {
      intervals(guard.term);
      operations(guard.term);
    }
  }

  void move_into(std::vector<Literal>& literals) {
    std::move(equations_.begin(), equations_.end(), std::back_inserter(literals));
    equations_.clear();
  }

 private:
  void extract(Term& term, VariableKind kind) {
    const Term variable = variable_term(size32(variables_), term.place);
    variables_.push_back({kind});
    equations_.push_back({.is_atom = false, .term = variable, .right = std::exchange(term, variable)});
  }

  std::vector<Variable>& variables_;
  std::vector<Literal> equations_;
};

/// Gives the element's local variables new numbers, so that it can join the body of the statement.
void rename_apart(Element& element, const std::vector<bool>& global, Statement& statement) {
  std::map<std::uint32_t, std::uint32_t> renamed;
  for_each_local_term(element, [&](Term& term) {
    for_each_subterm(term, [&](Term& part) {
      if (part.kind != TermKind::variable || global[part.variable]) return;
      const auto [entry, fresh] = renamed.emplace(part.variable, size32(statement.variables));
      if (fresh) statement.variables.push_back(Variable{statement.variables[part.variable]});
      part.variable = entry->second;
    });
  });
}

/// Whether the element stands for exactly one atom in every instance of its rule.
bool is_single(const Element& element) {
  return element.condition.empty() && !contains(element.head->term, TermKind::interval) &&
         !contains(element.head->term, TermKind::operation);
}

bool can_assign(const Aggregate& aggregate) {
  return std::any_of(aggregate.guards.begin(), aggregate.guards.end(),
                     [](const Guard& guard) { return guard.relation == Relation::equal; });
}

}  // namespace

Statement Rewriter::copy(const Statement& statement) {
  budget_.store(copy_cost(statement));
  return statement;
}

std::vector<Statement> Rewriter::rewrite(Statement statement) {
  for (const Aggregate& aggregate : statement.aggregates) {
    if (aggregate.kind != AggregateKind::conditional) continue;
    for_each_side(*aggregate.elements.front().head, [&](const Term& term) {
      if (!contains(term, TermKind::pool) && !contains(term, TermKind::interval)) return;
      sources_.fail(term.place,
                    "a pool or interval before the ':' of a conditional literal is not supported; "
                    "bind a variable in the condition, as in 'p(X) : X = 1..3'");
    });
  }
  std::vector<Statement> parts;
  for (Statement& expanded : expand_pools(std::move(statement), budget_)) {
    if (expanded.kind == RuleKind::choice) {
      split_choice(std::move(expanded), parts);
    } else {
      parts.push_back(std::move(expanded));
    }
  }
  for (Statement& part : parts) normalise(part);
  return parts;
}

/// `l { a : c } u :- b` becomes `{ a } :- b, c`, and a constraint for each way to violate the bounds.
void Rewriter::split_choice(Statement statement, std::vector<Statement>& parts) {
  Extractor extractor(statement);
  extractor.guards(statement.choice.guards);
  extractor.move_into(statement.body);
  const std::vector<bool> global = global_variables(statement);
  const Aggregate choice = std::exchange(statement.choice, {});

  const auto forbid = [&](Relation relation, const Term& bound) {
    Statement& constraint = parts.emplace_back(statement);
    constraint.kind = RuleKind::disjunctive;
    constraint.aggregates.push_back(
        {.place = choice.place, .guards = {{relation, bound}}, .elements = choice.elements});
  };
  for (const Guard& guard : choice.guards) {
    if (guard.relation == Relation::equal) {
      forbid(Relation::less, guard.term);
      forbid(Relation::greater, guard.term);
    } else {
      forbid(complement(guard.relation), guard.term);
    }
  }

  std::vector<Literal> singles;
  for (Element element : choice.elements) {
    if (is_single(element)) {
      singles.push_back(std::move(*element.head));
      continue;
    }
    Statement& part = parts.emplace_back(copy(statement));
    rename_apart(element, global, part);
    part.heads.push_back(std::move(*element.head));
    std::move(element.condition.begin(), element.condition.end(), std::back_inserter(part.body));
  }
  // Without elements the rule still has a body, whose atoms belong to the alphabet.
  if (singles.empty() && !choice.elements.empty()) return;
  statement.heads = std::move(singles);
  parts.push_back(std::move(statement));
}

void Rewriter::normalise(Statement& statement) {
  normalise(statement.body, statement);
  Extractor extractor(statement);
  for (Literal& head : statement.heads) {
    extractor.intervals(head.term);
    unfold(head);
  }
  for (Aggregate& aggregate : statement.aggregates) {
    extractor.guards(aggregate.guards);
    for (Element& element : aggregate.elements) normalise(element, aggregate.kind, statement);
  }
  extractor.move_into(statement.body);
}

void Rewriter::normalise(Element& element, AggregateKind kind, Statement& statement) {
  budget_.work();
  Extractor extractor(statement);
  for (Term& term : element.tuple) extractor.intervals(term);
  if (kind == AggregateKind::conditional) {
    unfold(*element.head);
  } else if (element.head) {
    // Braces count literals, so the literal is its own tuple.
    Literal& counted = *element.head;
    extractor.intervals(counted.term);
    const Symbol sign = symbols_.number(static_cast<std::int32_t>(counted.sign));
    element.tuple = {value_term(sign, counted.term.place), counted.term};
    if (is_projection(counted, statement)) {  // `not p(_)` is one literal, whatever matches it
      for_each_subterm(element.tuple[1], [&](Term& part) {
        if (part.kind == TermKind::variable &&
            statement.variables[part.variable].kind == VariableKind::anonymous)
          part = value_term(symbols_.constant("_"), part.place);
      });
    }
    element.condition.push_back(std::move(counted));
    element.head.reset();
  }
  normalise(element.condition, statement);
  extractor.move_into(element.condition);
}

void Rewriter::normalise(std::vector<Literal>& literals, Statement& statement) {
  Extractor extractor(statement);
  for (Literal& literal : literals) {
    unfold(literal);
    for_each_side(literal, [&](Term& side) {
      extractor.intervals(side);
      if (side.kind == TermKind::function && literal.relation == Relation::equal) extractor.operations(side);
    });
  }
  extractor.move_into(literals);
}

void Rewriter::unfold(Literal& literal) const {
  Term& term = literal.term;
  if (!literal.is_atom || term.kind != TermKind::value) return;
  for (const Symbol argument : symbols_.arguments(term.symbol)) {
    term.operands.push_back(value_term(argument, term.place));
  }
  term.kind = TermKind::function;
  term.negated = symbols_.negated(term.symbol);
  term.symbol = symbols_.name(term.symbol);
}

std::vector<Statement> Rewriter::mentions(const Statement& statement) {
  Statement frame = statement;
  frame.kind = RuleKind::choice;
  frame.silent = true;
  frame.heads.clear();
  std::erase_if(frame.aggregates, [](const Aggregate& aggregate) { return !can_assign(aggregate); });
  const std::vector<bool> global = global_variables(statement);

  std::vector<Statement> silent;
  const auto mention = [&](const Literal& literal, const std::vector<Literal>& condition) {
    if (!literal.is_atom || is_projection(literal, statement)) return;
    Element element{.head = literal, .condition = condition};
    Statement& part = silent.emplace_back(copy(frame));
    rename_apart(element, global, part);
    part.heads.push_back(std::move(*element.head));
    std::move(element.condition.begin(), element.condition.end(), std::back_inserter(part.body));
  };
  for (const Literal& literal : statement.body) {
    if (literal.sign != Sign::positive) mention(literal, {});
  }
  for (const Aggregate& aggregate : statement.aggregates) {
    for (const Element& element : aggregate.elements) {
      if (element.head) mention(*element.head, element.condition);
      for (const Literal& literal : element.condition) {
        if (literal.sign != Sign::positive) mention(literal, element.condition);
      }
    }
  }
  return silent;
}

}  // namespace mcssolve::ground
