#include "language/ground/emit/lowering.hpp"

#include <cassert>

namespace mcssolve::ground {

void Lowering::start(const model::BridgeOrigin& origin) {
  copy_origin_ = origin;
  copy_origin_.copy = true;
  literals_.set_origin(copy_origin_);
}

void Lowering::store(const model::Rule& rule) {
  allowance_.store(1 + rule.head.size() + rule.body.size());
  if (draft_.is_traced()) {  // each instance must stay
    draft_.add_rule(rule);
  } else {
    rules_.add(rule);
  }
}

void Lowering::add_disjuncts(const GroundAggregate& disjunction, bool founded, std::vector<Atom>& heads) {
  for (const GroundAggregate::Item& item : disjunction.items()) {
    std::vector<Atom> atoms;
    for (const GroundLiteral atom : disjunction.head(item)) atoms.push_back(literals_.atom(atom));
    std::vector<model::Literal> condition;
    std::vector<model::Literal> tested;
    for (const GroundLiteral literal : disjunction.condition(item)) {
      condition.push_back(literals_.lower(literal, founded));
      tested.push_back(literals_.negation(~condition.back(), founded));
    }
    const bool plain = condition.empty() && atoms.size() == 1;
    heads.push_back(
        plain ? atoms.front()
              : auxiliaries_.disjunct(literals_.context(), std::move(condition), std::move(tested), atoms));
  }
}

void Lowering::lower_body(const Instance& instance, bool founded) {
  body_.literals.clear();
  body_.sums.clear();
  for (const GroundLiteral literal : instance.body) {
    if (literal.role != Role::subject) body_.literals.push_back(literals_.lower(literal, founded));
  }
  for (const GroundAggregate& aggregate : instance.aggregates) {
    if (aggregate.kind() == AggregateKind::disjunction) continue;
    if (founded && instance.may_recur && recurs_both_ways(aggregate, [](GroundLiteral) { return true; })) {
      body_.literals.push_back(model::positive(whole_.add(aggregate)));
    } else {
      aggregates_.add(aggregate, founded, body_);
    }
  }
}

void Lowering::add_rule(RuleKind kind, std::vector<Atom>& heads, const Instance& instance) {
  literals_.set_context(instance.context);
  const bool asp = draft_.contexts().logic(instance.context) == model::LogicKind::asp;
  if (!instance.aggregates.empty() && instance.aggregates.back().kind() == AggregateKind::disjunction) {
    add_disjuncts(instance.aggregates.back(), asp, heads);
  }
  lower_body(instance, asp && !heads.empty());
  store(aggregates_.rule(kind, heads, body_));
}

void Lowering::add_bridge_rule(std::span<const Atom> heads, const Instance& instance,
                               const model::BridgeOrigin* origin) {
  assert(instance.aggregates.empty());
  const bool founded = request_.grounded && !heads.empty() &&
                       draft_.contexts().logic(instance.context) == model::LogicKind::asp;
  body_.literals.clear();
  for (const GroundLiteral literal : instance.body) {
    const Atom atom = domain_.atom(literal.entry);
    if (founded && literal.sign == Sign::doubly_negative) {
      body_.literals.push_back(model::negative(auxiliaries_.absence(instance.context, atom)));
    } else {
      body_.literals.emplace_back(atom, literal.sign == Sign::negative);
    }
  }
  const model::Rule rule{instance.context, RuleKind::bridge, heads, body_.literals};
  if (origin == nullptr) return store(rule);
  allowance_.store(2 + heads.size() + body_.literals.size());
  draft_.add_bridge_rule(rule, *origin);
}

void Lowering::add_copy(ContextId context, EntryId source) {
  auxiliaries_.copy(context, domain_.atom(source), copy_origin_);
}

std::optional<model::Literal> Lowering::condition(const Instance& instance) {
  literals_.set_context(instance.context);
  lower_body(instance, false);
  aggregates_.flatten(body_);
  if (body_.literals.empty()) return std::nullopt;
  return auxiliaries_.all_of(instance.context, body_.literals);
}

}  // namespace mcssolve::ground
