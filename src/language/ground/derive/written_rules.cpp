#include "language/ground/derive/written_rules.hpp"

#include <utility>

#include "base/stop.hpp"

namespace mcssolve::ground {

WrittenRules::WrittenRules(const Draft& draft, Domain& domain, Support& support, bool carries_facts,
                           std::stop_token stop)
    : draft_(draft),
      domain_(domain),
      support_(support),
      stop_(std::move(stop)),
      entries_(domain.adopt_atoms()) {
  const model::SystemData& data = draft.data();
  const Contexts& contexts = draft.contexts();
  for (std::uint32_t id = 0; id < data.atoms.size(); ++id) {
    const bool supplied = contexts.logic(data.atoms[id].context) == model::LogicKind::supplied;
    if (supplied && draft.has(Atom{id}, Trait::input)) enqueue(entries_[id]);
  }
  // A query may set an external, so the rule that gives it its default says nothing certain.
  std::vector<bool> is_default(data.rules.size());
  for (const model::External& external : data.directives.externals) {
    if (index(external.rule) != no_index) is_default[index(external.rule)] = true;
    enqueue(entry(external.atom));
    support_.add({&entries_[index(external.atom)], 1}, {}, false);
  }
  for (std::uint32_t id = 0; id < data.rules.size(); ++id) {
    throw_if_stopped(stop_);
    if (!is_default[id]) add_rule(model::RuleId{id}, carries_facts);
  }
  index_rules();
  propagate();
}

void WrittenRules::add_rule(model::RuleId id, bool carries_facts) {
  const model::Rule rule = (*this)[id];
  const bool bridge = rule.kind == RuleKind::bridge;
  if (always_derives(rule) || rule.body.empty()) derive_heads(rule);
  if (always_derives(rule) && !bridge) {
    for (const model::Literal literal : rule.body) enqueue(entry(literal.atom()));
  }
  if (bridge && !carries_facts) {  // it may be forced or removed
    heads_.clear();
    for (const Atom head : rule.head) heads_.push_back(entry(head));
    support_.add(heads_, {}, false);
  } else if (rule.body.empty()) {
    add_support(id);
  } else if (!rule.head.empty()) {
    dependent_.push_back(id);
  }
}

void WrittenRules::index_rules() {
  watches_ = Lists<Watch>::grouped(domain_.size(), [&](auto emit) {
    for (std::uint32_t i = 0; i < dependent_.size(); ++i) {
      throw_if_stopped(stop_);
      const model::Rule rule = (*this)[dependent_[i]];
      for (std::uint32_t k = 0; k < rule.body.size(); ++k) {
        if (!rule.body[k].negated()) emit(index(entry(rule.body[k].atom())), Watch{i, k});
      }
    }
  });
  for (const model::RuleId id : dependent_) {
    throw_if_stopped(stop_);
    const model::Rule rule = (*this)[id];
    Weight missing = rule.needed_weight();
    for (std::size_t k = 0; k < rule.body.size(); ++k) {
      if (rule.body[k].negated()) missing -= rule.weight(k);
    }
    if (always_derives(rule)) missing = 0;
    missing_.push_back(missing);
    if (missing <= 0) derive_heads(rule);
  }
}

void WrittenRules::enqueue(EntryId entry) {
  if (domain_.derive(entry)) queue_.push_back(entry);
}

void WrittenRules::derive_heads(const model::Rule& rule) {
  for (const Atom head : rule.head) enqueue(entry(head));
}

void WrittenRules::propagate() {
  while (!queue_.empty()) {
    throw_if_stopped(stop_);
    const std::uint32_t derived = index(queue_.back());
    queue_.pop_back();
    if (derived >= watches_.size()) continue;
    for (const Watch watch : watches_[derived]) {
      if (missing_[watch.rule] <= 0) continue;
      const model::Rule rule = (*this)[dependent_[watch.rule]];
      missing_[watch.rule] -= rule.weight(watch.literal);
      if (missing_[watch.rule] <= 0) derive_heads(rule);
    }
  }
}

void WrittenRules::derive(EntryId first) {
  enqueue(first);
  propagate();
}

void WrittenRules::add_support(model::RuleId id) {
  const model::Rule rule = (*this)[id];
  heads_.clear();
  body_.clear();
  for (const Atom head : rule.head) heads_.push_back(entry(head));
  if (rule.weighted()) return add_sum_support(rule);
  for (const model::Literal literal : rule.body) {
    body_.push_back({entry(literal.atom()), literal.negated() ? Sign::negative : Sign::positive});
  }
  support_.add(heads_, body_, rule.kind != RuleKind::choice && heads_.size() == 1);
}

/// A sum is decided only by what earlier components have settled.
void WrittenRules::add_sum_support(const model::Rule& rule) {
  Weight certain = 0;
  Weight possible = 0;
  for (std::size_t i = 0; i < rule.body.size(); ++i) {
    const Entry& known = domain_[entry(rule.body[i].atom())];
    const bool settled = known.published || known.truth == Truth::no;
    const bool holds = (known.truth == Truth::yes) != rule.body[i].negated();
    if (settled && holds) certain += rule.weights[i];
    if (!settled || holds) possible += rule.weights[i];
  }
  if (possible < rule.bound) return;
  support_.add(heads_, {}, certain >= rule.bound && rule.kind != RuleKind::choice && heads_.size() == 1);
}

}  // namespace mcssolve::ground
