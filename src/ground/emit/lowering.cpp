#include "ground/emit/lowering.hpp"

#include <algorithm>

namespace mcssolve::ground {

model::Literal Lowering::negation(model::Literal literal, bool founded) {
  return founded ? auxiliaries_.negation(context_, literal) : ~literal;
}

model::Literal Lowering::lower(GroundLiteral literal, bool founded) {
  const model::Literal plain(domain_.atom(literal.entry), literal.sign != Sign::positive);
  return literal.sign == Sign::doubly_negative ? negation(plain, founded) : plain;
}

model::Literal Lowering::lower(std::span<const GroundLiteral> conjunction, bool founded) {
  if (conjunction.size() == 1) return lower(conjunction.front(), founded);
  std::vector<model::Literal> literals;
  for (const GroundLiteral literal : conjunction) literals.push_back(lower(literal, founded));
  return auxiliaries_.all_of(context_, std::move(literals));
}

void Lowering::flatten(Body& body) {
  for (const Threshold& sum : body.sums) {
    if (sum.needs_all()) {
      body.literals.insert(body.literals.end(), sum.literals.begin(), sum.literals.end());
    } else {
      body.literals.push_back(auxiliaries_.reaching(context_, sum));
    }
  }
  body.sums.clear();
}

model::Literal Lowering::as_literal(Body body) {
  flatten(body);
  return auxiliaries_.all_of(context_, std::move(body.literals));
}

void Lowering::add_conditional(const GroundAggregate& aggregate, bool founded, Body& body) {
  for (const GroundAggregate::Item& item : aggregate.items()) {
    if (aggregate.condition(item).empty()) {
      for (const GroundLiteral literal : aggregate.head(item))
        body.literals.push_back(lower(literal, founded));
      continue;
    }
    const model::Literal condition_fails = negation(lower(aggregate.condition(item), false), founded);
    body.literals.push_back(
        item.refuted
            ? condition_fails
            : auxiliaries_.any_of(context_, {condition_fails, lower(aggregate.head(item), founded)}));
  }
}

/// One literal for each tuple, which counts once however many of its conditions hold.
Lowering::Terms Lowering::weighted_literals(const GroundAggregate& aggregate, bool founded) {
  Terms terms;
  std::vector<model::Literal> conditions;
  const auto items = aggregate.items();
  for (std::size_t i = 0; i < items.size(); ++i) {
    conditions.push_back(lower(aggregate.condition(items[i]), founded));
    if (i + 1 < items.size() && items[i + 1].tuple == items[i].tuple) continue;
    terms.emplace_back(
        conditions.size() == 1 ? conditions.front() : auxiliaries_.any_of(context_, conditions),
        items[i].weight);
    conditions.clear();
  }
  return terms;
}

/// `factor * sum >= factor * bound`. A negative weight becomes a reward for the literal's being false.
Threshold Lowering::at_least(Terms terms, Weight factor, Weight bound, bool founded) {
  Threshold threshold{{}, {}, factor * bound};
  for (auto& [literal, weight] : terms) {
    weight *= factor;
    if (weight > 0) continue;
    literal = negation(literal, founded);
    weight = -weight;
    threshold.bound += weight;
  }
  std::sort(terms.begin(), terms.end());
  for (const auto& [literal, weight] : terms) {
    if (threshold.literals.empty() || threshold.literals.back() != literal) {
      threshold.literals.push_back(literal);
      threshold.weights.push_back(0);
    }
    threshold.weights.back() += weight;
  }
  return threshold;
}

void Lowering::add_range(const GroundAggregate& aggregate, const Terms& terms, Range range, bool founded,
                         Body& body) {
  if (range.first > aggregate.reach().first) {
    body.sums.push_back(at_least(terms, 1, range.first - aggregate.base(), founded));
  }
  if (range.last == aggregate.reach().last) return;
  const Weight most = range.last - aggregate.base();
  const auto helps = [](const auto& term) { return term.second < 0 && !term.first.negated(); };
  if (founded && std::none_of(terms.begin(), terms.end(), helps)) {
    // One negation of the whole, in place of one for each literal.
    body.literals.push_back(
        negation(auxiliaries_.reaching(context_, at_least(terms, 1, most + 1, false)), true));
  } else {
    body.sums.push_back(at_least(terms, -1, most, founded));
  }
}

void Lowering::add_ranges(const GroundAggregate& aggregate, std::span<const Range> ranges, bool founded,
                          Body& body) {
  const Terms terms = weighted_literals(aggregate, founded);
  if (ranges.size() == 1) return add_range(aggregate, terms, ranges.front(), founded, body);
  std::vector<model::Literal> cases;
  for (const Range range : ranges) {
    Body within;
    add_range(aggregate, terms, range, founded, within);
    cases.push_back(as_literal(std::move(within)));
  }
  body.literals.push_back(auxiliaries_.any_of(context_, std::move(cases)));
}

void Lowering::add_aggregate(const GroundAggregate& aggregate, bool founded, Body& body) {
  const Sign sign = aggregate.source().sign;
  if (sign == Sign::positive) return add_ranges(aggregate, aggregate.accepted(), founded, body);
  std::vector<Range> holding = aggregate.accepted();
  std::vector<Range> failing = complement(holding, aggregate.reach());
  if (sign == Sign::negative) holding.swap(failing);
  if (!founded) return add_ranges(aggregate, holding, false, body);
  Body failure;
  add_ranges(aggregate, failing, false, failure);
  body.literals.push_back(negation(as_literal(std::move(failure)), true));
}

void Lowering::collect_positive(std::span<const GroundLiteral> literals, std::vector<Atom>& atoms) {
  for (const GroundLiteral literal : literals) {
    if (literal.sign == Sign::positive) atoms.push_back(domain_.atom(literal.entry));
  }
}

void Lowering::watch_recursion(const GroundAggregate& aggregate, std::span<const Atom> heads) {
  const Aggregate& source = aggregate.source();
  if (source.sign != Sign::positive) return;
  std::vector<Atom> helping;
  std::vector<Atom> hindering;
  const auto watch = [&] {
    if (!helping.empty() && !hindering.empty())
      budget_.store(heads.size() + helping.size() + hindering.size());
    recursion_.watch(source.place, heads, helping, hindering);
    helping.clear();
    hindering.clear();
  };
  const bool has_gap = aggregate.accepted().size() > 1;
  for (const GroundAggregate::Item& item : aggregate.items()) {
    if (source.kind == AggregateKind::conditional) {
      collect_positive(aggregate.head(item), helping);
      collect_positive(aggregate.condition(item), hindering);
      watch();
    } else {
      if (has_gap || item.weight > 0) collect_positive(aggregate.condition(item), helping);
      if (has_gap || item.weight < 0) collect_positive(aggregate.condition(item), hindering);
    }
  }
  watch();
}

void Lowering::add(const Statement& statement, std::span<const Atom> heads,
                   std::span<const GroundLiteral> body, std::span<const GroundAggregate> aggregates) {
  context_ = statement.context;
  const bool founded = !heads.empty() && draft_.contexts().logic(context_) == model::LogicKind::asp;
  body_.literals.clear();
  body_.sums.clear();
  for (const GroundLiteral literal : body) body_.literals.push_back(lower(literal, founded));
  for (const GroundAggregate& aggregate : aggregates) {
    if (aggregate.source().kind == AggregateKind::conditional) {
      add_conditional(aggregate, founded, body_);
    } else {
      add_aggregate(aggregate, founded, body_);
    }
    if (founded) watch_recursion(aggregate, heads);
  }
  model::Rule rule{context_, statement.kind, heads};
  if (body_.literals.empty() && body_.sums.size() == 1 && !body_.sums.front().needs_all()) {
    const Threshold& sum = body_.sums.front();
    rule.body = sum.literals;
    rule.weights = sum.weights;
    rule.bound = sum.bound;
  } else {
    flatten(body_);
    rule.body = body_.literals;
  }
  budget_.store(1 + rule.head.size() + rule.body.size());
  draft_.add_rule(rule);
}

}  // namespace mcssolve::ground
