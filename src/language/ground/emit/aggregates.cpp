#include "language/ground/emit/aggregates.hpp"

#include <algorithm>
#include <cassert>

namespace mcssolve::ground {

void AggregateLowering::flatten(Body& body) {
  for (const SumAtLeast& sum : body.sums) {
    if (sum.needs_all()) {
      body.literals.insert(body.literals.end(), sum.literals.begin(), sum.literals.end());
    } else {
      body.literals.push_back(auxiliaries_.reaching(context(), sum));
    }
  }
  body.sums.clear();
}

model::Literal AggregateLowering::as_literal(Body body) {
  flatten(body);
  return auxiliaries_.all_of(context(), std::move(body.literals));
}

model::Rule AggregateLowering::rule(RuleKind kind, std::span<const Atom> heads, Body& body) {
  if (body.literals.empty() && body.sums.size() == 1 && !body.sums.front().needs_all()) {
    const SumAtLeast& sum = body.sums.front();
    return {context(), kind, heads, sum.literals, sum.weights, sum.bound};
  }
  flatten(body);
  return {context(), kind, heads, body.literals};
}

/// With `recurs`, it saturates each instance whose condition recurs.
void AggregateLowering::add_conditional(const GroundAggregate& aggregate, bool founded, const Recurs& recurs,
                                        Body& body) {
  const auto items = aggregate.items();
  std::vector<model::Literal> ways;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const auto condition = aggregate.condition(items[i]);
    const bool last = aggregate.starts_group(i + 1);
    if (last && ways.empty() && condition.empty()) {
      for (const GroundLiteral literal : aggregate.head(items[i]))
        body.literals.push_back(literals_.lower(literal, founded));
      continue;
    }
    if (!items[i].refuted) ways.push_back(literals_.lower(aggregate.head(items[i]), founded));
    if (!last) continue;
    if (recurs && !ways.empty() && std::ranges::any_of(condition, std::cref(recurs))) {
      Saturation saturation(draft_, literals_, auxiliaries_,
                            draft_.unnamed_atom(context(), model::AtomRole::auxiliary), recurs);
      ways.push_back(saturation.opposite(condition));
      for (const model::Literal way : ways) saturation.derive_from(way);
      body.literals.push_back(saturation.holds());
    } else {
      if (!condition.empty()) ways.push_back(literals_.negation(literals_.lower(condition, false), founded));
      body.literals.push_back(auxiliaries_.any_of(context(), ways));
    }
    ways.clear();
  }
}

AggregateLowering::Summands AggregateLowering::summands_of(const GroundAggregate& aggregate, bool founded,
                                                           Saturation* saturation) {
  Summands summands;
  std::vector<model::Literal> conditions;
  std::vector<model::Literal> failures;
  const auto items = aggregate.items();
  for (std::size_t i = 0; i < items.size(); ++i) {
    conditions.push_back(literals_.lower(aggregate.condition(items[i]), founded));
    if (saturation != nullptr) failures.push_back(saturation->opposite(aggregate.condition(items[i])));
    if (!aggregate.starts_group(i + 1)) continue;
    summands.push_back(
        {conditions.size() == 1 ? conditions.front() : auxiliaries_.any_of(context(), conditions),
         items[i].weight});
    if (saturation != nullptr) summands.back().opposite = auxiliaries_.all_of(context(), failures);
    conditions.clear();
    failures.clear();
  }
  return summands;
}

/// `factor * sum >= factor * bound`. A negative weight becomes a reward for the literal's being false.
SumAtLeast AggregateLowering::at_least(const Summands& summands, Weight factor, Weight bound, bool founded) {
  SumAtLeast sum{{}, {}, factor * bound};
  std::vector<std::pair<model::Literal, Weight>> terms;
  terms.reserve(summands.size());
  for (const Summand& summand : summands) {
    const Weight weight = factor * summand.weight;
    if (weight > 0) {
      terms.emplace_back(summand.literal, weight);
    } else {
      terms.emplace_back(summand.opposite ? *summand.opposite : literals_.negation(summand.literal, founded),
                         -weight);
      sum.bound -= weight;
    }
  }
  std::sort(terms.begin(), terms.end());
  for (const auto& [literal, weight] : terms) {
    if (sum.literals.empty() || sum.literals.back() != literal) {
      sum.literals.push_back(literal);
      sum.weights.push_back(0);
    }
    sum.weights.back() += weight;
  }
  return sum;
}

void AggregateLowering::add_sum_range(const GroundAggregate& aggregate, const Summands& summands, Range range,
                                      bool founded, Body& body) {
  if (range.first > aggregate.reach().first)
    body.sums.push_back(at_least(summands, 1, range.first - aggregate.base(), founded));
  if (range.last == aggregate.reach().last) return;
  const Weight most = range.last - aggregate.base();
  const auto needs_foundation = [](const Summand& summand) {
    return summand.opposite || (summand.weight < 0 && !summand.literal.negated());
  };
  if (founded && std::none_of(summands.begin(), summands.end(), needs_foundation)) {
    // One negation of the whole, in place of one for each literal.
    const model::Literal too_much = auxiliaries_.reaching(context(), at_least(summands, 1, most + 1, false));
    body.literals.push_back(literals_.negation(too_much, true));
  } else {
    body.sums.push_back(at_least(summands, -1, most, founded));
  }
}

/// A chain of disjunctions is shared by all the values of one assignment, which would otherwise be quadratic.
model::Literal AggregateLowering::reaches_rank(std::span<const Summand> from_rank_on, bool chained) {
  std::vector<model::Literal> literals;
  for (std::size_t i = from_rank_on.size(); i-- > 0;) {
    literals.push_back(from_rank_on[i].literal);
    if (chained) literals.assign(1, auxiliaries_.any_of(context(), literals));
  }
  return auxiliaries_.any_of(context(), std::move(literals));
}

/// Summand i has the rank i + 1.
void AggregateLowering::add_rank_range(const Summands& summands, Range range, bool founded, Body& body) {
  const bool exact = range.first == range.last;
  const auto higher = std::span(summands).subspan(static_cast<std::size_t>(range.last));
  if (range.first > 0) {
    const auto enough = std::span(summands).subspan(static_cast<std::size_t>(range.first - 1));
    body.literals.push_back(reaches_rank(enough, exact));
  }
  if (higher.empty()) return;
  if (!higher.front().opposite)
    return body.literals.push_back(literals_.negation(reaches_rank(higher, exact), founded));
  for (const Summand& summand : higher) body.literals.push_back(summand.opposite.value());
}

void AggregateLowering::add_ranges(const GroundAggregate& aggregate, const Summands& summands,
                                   std::span<const Range> ranges, bool founded, Body& body) {
  const auto add_range = [&](Range range, Body& target) {
    if (aggregate.is_extremum()) return add_rank_range(summands, range, founded, target);
    add_sum_range(aggregate, summands, range, founded, target);
  };
  if (ranges.size() == 1) return add_range(ranges.front(), body);
  std::vector<model::Literal> cases;
  for (const Range range : ranges) {
    Body within;
    add_range(range, within);
    cases.push_back(as_literal(std::move(within)));
  }
  body.literals.push_back(auxiliaries_.any_of(context(), std::move(cases)));
}

void AggregateLowering::add(const GroundAggregate& aggregate, bool founded, Body& body) {
  if (!aggregate.has_tuples()) return add_conditional(aggregate, founded, {}, body);
  const Sign sign = aggregate.sign();
  const Summands summands = summands_of(aggregate, founded && sign == Sign::positive, nullptr);
  if (sign == Sign::positive) return add_ranges(aggregate, summands, aggregate.accepted(), founded, body);
  std::vector<Range> holding = aggregate.accepted();
  std::vector<Range> failing = complement(holding, aggregate.reach());
  if (sign == Sign::negative) holding.swap(failing);
  if (!founded) return add_ranges(aggregate, summands, holding, false, body);
  Body failure;
  add_ranges(aggregate, summands, failing, false, failure);
  body.literals.push_back(literals_.negation(as_literal(std::move(failure)), true));
}

void AggregateLowering::add_saturated(const WholeAggregate& whole, const Recurs& recurs, Body& body) {
  const GroundAggregate& aggregate = whole.aggregate;
  assert(aggregate.sign() == Sign::positive);
  if (!aggregate.has_tuples()) return add_conditional(aggregate, true, recurs, body);
  Saturation saturation(draft_, literals_, auxiliaries_, whole.holds, recurs);
  add_ranges(aggregate, summands_of(aggregate, true, &saturation), aggregate.accepted(), true, body);
}

}  // namespace mcssolve::ground
