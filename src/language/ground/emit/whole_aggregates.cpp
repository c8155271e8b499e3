#include "language/ground/emit/whole_aggregates.hpp"

#include <algorithm>
#include <utility>

#include "base/stop.hpp"
#include "base/strong_components.hpp"

namespace mcssolve::ground {

bool recurs_both_ways(const GroundAggregate& aggregate, const Recurs& recurs) {
  if (aggregate.sign() != Sign::positive) return false;
  const auto any = [&](std::span<const GroundLiteral> literals) {
    return std::ranges::any_of(
        literals, [&](GroundLiteral each) { return each.sign == Sign::positive && recurs(each); });
  };
  const bool has_gap = aggregate.accepted().size() > 1;
  bool helps = false;
  bool hinders = false;
  const auto items = aggregate.items();
  for (std::size_t i = 0; i < items.size() && !(helps && hinders); ++i) {
    const bool in_condition = any(aggregate.condition(items[i]));
    if (aggregate.has_tuples()) {
      helps = helps || (in_condition && (has_gap || items[i].weight > 0));
      hinders = hinders || (in_condition && (has_gap || items[i].weight < 0));
    } else {  // each instance of a conditional literal stands by itself
      helps = (helps && !aggregate.starts_group(i)) || any(aggregate.head(items[i]));
      hinders = in_condition;
    }
  }
  return helps && hinders;
}

/// The same for every order of its groups and literals. It also makes the atoms and the copies that it reads.
std::vector<Weight> WholeAggregates::describe(const GroundAggregate& aggregate) {
  constexpr Weight separator = -1;
  std::vector<std::vector<Weight>> groups;
  const auto items = aggregate.items();
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (aggregate.starts_group(i)) groups.push_back({items[i].weight});
    std::vector<Weight>& group = groups.back();
    for (const auto literals : {aggregate.condition(items[i]), aggregate.head(items[i])}) {
      for (const GroundLiteral literal : literals)
        group.push_back(3 * Weight{index(literals_.atom(literal))} + index(literal.sign));
      std::sort(group.end() - std::ssize(literals), group.end());
      group.push_back(separator);
    }
  }
  std::sort(groups.begin(), groups.end());
  std::vector<Weight> description{aggregate.has_tuples(), aggregate.is_extremum(),
                                  std::ssize(aggregate.accepted())};
  for (const Range range : aggregate.accepted())
    description.insert(description.end(), {range.first - aggregate.base(), range.last - aggregate.base()});
  for (const std::vector<Weight>& group : groups) {
    description.push_back(std::ssize(group));
    description.insert(description.end(), group.begin(), group.end());
  }
  return description;
}

Atom WholeAggregates::add(const GroundAggregate& aggregate) {
  const auto [holds, fresh] = auxiliaries_.whole(literals_.context(), describe(aggregate));
  if (fresh) all_.push_back({literals_.context(), holds, aggregate});
  return holds;
}

/// The vertices are the atoms of this part, and then its rules. No cycle passes through an earlier part.
std::vector<std::uint32_t> WholeAggregates::find_components(const PartStart& start, bool grounded,
                                                            const std::stop_token& stop) {
  const model::SystemData& data = draft_.data();
  const std::uint32_t atoms = size32(data.atoms) - start.atoms;
  const std::uint32_t rules = data.rules.size() - start.rules;
  const auto edges = Lists<std::uint32_t>::grouped(atoms + rules, [&](auto emit) {
    const auto need = [&](std::uint32_t vertex, Atom atom) {
      if (index(atom) >= start.atoms) emit(vertex, index(atom) - start.atoms);
    };
    for (std::uint32_t i = 0; i < rules; ++i) {
      throw_if_stopped(stop);
      const model::Rule rule = data.rules[model::RuleId{start.rules + i}];
      if (rule.kind == RuleKind::bridge && !grounded) continue;
      for (const Atom head : rule.head) {
        if (index(head) >= start.atoms) emit(index(head) - start.atoms, atoms + i);
      }
      for (const model::Literal literal : rule.body) {
        if (!literal.negated()) need(atoms + i, literal.atom());
      }
    }
    for (const WholeAggregate& whole : all_) {
      literals_.set_context(whole.context);
      whole.aggregate.for_each_literal([&](GroundLiteral literal) {
        if (literal.sign == Sign::positive) need(index(whole.holds) - start.atoms, literals_.atom(literal));
      });
    }
  });
  return strong_components(edges, stop);
}

void WholeAggregates::lower(const PartStart& start, bool grounded, const std::stop_token& stop) {
  if (all_.empty()) return;
  const std::vector<std::uint32_t> component = find_components(start, grounded, stop);
  for (const WholeAggregate& whole : std::exchange(all_, {})) {
    throw_if_stopped(stop);
    literals_.set_context(whole.context);
    const Recurs recurs = [&](GroundLiteral literal) {
      const std::uint32_t atom = index(literals_.atom(literal));
      return literal.sign == Sign::positive && atom >= start.atoms &&
             component[atom - start.atoms] == component[index(whole.holds) - start.atoms];
    };
    Body body;
    if (recurs_both_ways(whole.aggregate, recurs)) {
      lowering_.add_saturated(whole, recurs, body);
    } else {
      lowering_.add(whole.aggregate, true, body);
    }
    draft_.add_rule(lowering_.rule(RuleKind::disjunctive, {&whole.holds, 1}, body));
  }
}

}  // namespace mcssolve::ground
