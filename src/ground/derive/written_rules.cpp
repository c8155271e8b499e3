#include "ground/derive/written_rules.hpp"

#include <utility>

#include "base/stop.hpp"

namespace mcssolve::ground {
namespace {

Weight weight_of(const model::Rule& rule, std::size_t literal) {
  return rule.weighted() ? rule.weights[literal] : 1;
}

}  // namespace

WrittenRules::WrittenRules(const Draft& draft, Domain& domain, Support& support, std::stop_token stop)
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
  for (std::uint32_t id = 0; id < data.rules.size(); ++id) {
    throw_if_stopped(stop_);
    const model::Rule rule = data.rules[model::RuleId{id}];
    const bool bridge = rule.kind == RuleKind::bridge;
    if (!bridge && contexts.logic(contexts.declared(rule.context)) == model::LogicKind::classical) {
      derive_heads(rule);
      for (const model::Literal literal : rule.body) enqueue(entry(literal.atom()));
    } else if (bridge || rule.body.empty()) {
      derive_heads(rule);
      add_support(model::RuleId{id});
    } else if (!rule.head.empty()) {
      dependent_.push_back(model::RuleId{id});
    }
  }
  index_rules();
  propagate();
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
    Weight missing = rule.weighted() ? rule.bound : static_cast<Weight>(rule.body.size());
    for (std::size_t k = 0; k < rule.body.size(); ++k) {
      if (rule.body[k].negated()) missing -= weight_of(rule, k);
    }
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
      missing_[watch.rule] -= weight_of(rule, watch.literal);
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
  // A bridge rule may be forced or removed, and a sum is left to the solver: their heads stay open.
  const bool conjunctive = rule.kind != RuleKind::bridge && !rule.weighted();
  if (conjunctive) {
    for (const model::Literal literal : rule.body) {
      body_.push_back({entry(literal.atom()), literal.negated() ? Sign::negative : Sign::positive});
    }
  }
  support_.add(heads_, body_, conjunctive && rule.kind == RuleKind::disjunctive && heads_.size() == 1);
}

}  // namespace mcssolve::ground
