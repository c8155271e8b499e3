#include "queries/why/foundations.hpp"

#include <algorithm>

namespace mcssolve::why {

Foundations::Foundations(const model::GroundSystem& system, std::span<const cdcl::Value> values)
    : system_(system),
      values_(values),
      ranks_(system.atom_count(), no_index),
      rules_(system.atom_count(), model::RuleId{no_index}),
      missing_(system.rule_count()) {
  std::vector<model::RuleId> applicable;
  std::vector<bool> has_rule(system.atom_count());
  for (std::uint32_t id = 0; id < system.rule_count(); ++id) {
    const model::Rule rule = system.rule(model::RuleId{id});
    if (rule.head.empty() || system.logic(rule.context) == model::LogicKind::supplied || !applies(rule))
      continue;
    applicable.push_back(model::RuleId{id});
    for (const model::Atom atom : rule.head) has_rule[index(atom)] = true;
  }
  watches_ = Lists<Watch>::grouped(system.atom_count(), [&](auto emit) {
    for (const model::RuleId id : applicable) {
      const model::Rule rule = system.rule(id);
      for (std::size_t i = 0; i < rule.body.size(); ++i) {
        if (!rule.body[i].negated()) emit(index(rule.body[i].atom()), Watch{id, rule.weight(i)});
      }
    }
  });
  for (const model::RuleId id : applicable) prepare(id);
  // An atom that its context simply accepts gets a rule as its reason if it can, so those with rules wait.
  // They still come before a bridge rule is said to lack a foundation.
  const auto accept_given = [&](auto is_due) {
    for (std::uint32_t atom = 0; atom < system.atom_count(); ++atom) {
      if (is_given(model::Atom{atom}) && is_due(atom)) derive(model::Atom{atom}, model::RuleId{no_index});
    }
  };
  accept_given([&](std::uint32_t atom) { return !has_rule[atom]; });
  apply_up_to(chosen);
  accept_given([&](std::uint32_t atom) { return has_rule[atom]; });
  apply_up_to(shared_head);
}

/// Always takes a rule of the earliest turn that has one.
void Foundations::apply_up_to(Turn last) {
  const auto queues = std::span(queues_).first(std::size_t{last} + 1);
  while (true) {
    const auto queue = std::ranges::find_if(queues, [](const auto& each) { return !each.empty(); });
    if (queue == queues.end()) return;
    const model::RuleId id = queue->front();
    queue->pop_front();
    apply(id);
  }
}

bool Foundations::is_given(model::Atom atom) const {
  const model::AtomInfo& info = system_.info(atom);
  return system_.logic(info.context) != model::LogicKind::asp && !is_defined(info.role);
}

bool Foundations::applies(const model::Rule& rule) const {
  model::Weight weight = 0;
  for (std::size_t i = 0; i < rule.body.size(); ++i) weight += holds(rule.body[i]) ? rule.weight(i) : 0;
  return weight >= rule.needed_weight();
}

void Foundations::prepare(model::RuleId id) {
  const model::Rule rule = system_.rule(id);
  model::Weight& missing = missing_[index(id)];
  missing = rule.needed_weight();
  for (std::size_t i = 0; i < rule.body.size(); ++i)
    missing -= rule.body[i].negated() && holds(rule.body[i]) ? rule.weight(i) : 0;
  if (missing <= 0) {
    make_ready(id);
  } else if (rule.kind == model::RuleKind::bridge && !system_.data().grounded) {
    const auto believed =
        std::ranges::count_if(rule.head, [&](model::Atom atom) { return holds(model::positive(atom)); });
    queues_[believed > 1 ? shared_head : unfounded].push_back(id);
  }
}

void Foundations::make_ready(model::RuleId id) {
  const model::Rule rule = system_.rule(id);
  const auto believed =
      std::ranges::count_if(rule.head, [&](model::Atom atom) { return holds(model::positive(atom)); });
  if (rule.kind == model::RuleKind::choice) {
    queues_[chosen].push_back(id);
  } else {
    queues_[rule.head.size() == 1 ? definite : believed == 1 ? chosen : shared_head].push_back(id);
  }
}

/// Of a disjunction it takes one head at a time, since the others may follow from that.
void Foundations::apply(model::RuleId id) {
  const model::Rule rule = system_.rule(id);
  for (const model::Atom atom : rule.head) {
    if (is_derived(atom) || !holds(model::positive(atom))) continue;
    derive(atom, id);
    if (rule.kind == model::RuleKind::choice || rule.head.size() == 1) continue;
    queues_[shared_head].push_back(id);
    return;
  }
}

void Foundations::derive(model::Atom atom, model::RuleId rule) {
  if (is_derived(atom) || !holds(model::positive(atom))) return;
  ranks_[index(atom)] = derived_++;
  rules_[index(atom)] = rule;
  for (const Watch watch : watches_[index(atom)]) {
    model::Weight& missing = missing_[index(watch.rule)];
    if (missing <= 0) continue;
    missing -= watch.weight;
    if (missing <= 0) make_ready(watch.rule);
  }
}

std::optional<model::RuleId> Foundations::rule_of(model::Atom atom) const {
  return index(rules_[index(atom)]) == no_index ? std::nullopt : std::optional(rules_[index(atom)]);
}

std::vector<model::Literal> Foundations::premises(model::Atom atom) const {
  std::vector<model::Literal> taken;
  if (!rule_of(atom)) return taken;
  const model::Rule rule = system_.rule(rules_[index(atom)]);
  model::Weight missing = rule.needed_weight();
  for (std::size_t i = 0; i < rule.body.size() && missing > 0; ++i) {
    const model::Literal literal = rule.body[i];
    const bool too_late =
        rule.weighted() && !literal.negated() && ranks_[index(literal.atom())] >= ranks_[index(atom)];
    if (!holds(literal) || too_late) continue;
    taken.push_back(literal);
    missing -= rule.weight(i);
  }
  return taken;
}

}  // namespace mcssolve::why
