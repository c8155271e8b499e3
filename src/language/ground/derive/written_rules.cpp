#include "language/ground/derive/written_rules.hpp"

#include <utility>

#include "base/stop.hpp"

namespace mcssolve::ground {

WrittenRules::WrittenRules(const Draft& draft, std::span<const WholeAggregate> aggregates, Domain& domain,
                           TruthFinder& truths, bool carries_facts, std::stop_token stop)
    : draft_(draft),
      aggregates_(aggregates),
      domain_(domain),
      truths_(truths),
      stop_(std::move(stop)),
      carries_facts_(carries_facts),
      first_outline_(draft.data().rules.size()) {
  const model::SystemData& data = draft.data();
  const PartStart& start = domain.part_start();
  for (std::uint32_t id = start.atoms; id < data.atoms.size(); ++id) {
    const bool supplied = draft.contexts().logic(data.atoms[id].context) == model::LogicKind::supplied;
    if (supplied && draft.has(Atom{id}, Trait::input)) enqueue(entry(Atom{id}));
  }
  // A query may set an external, so the rule that gives it its default says nothing certain.
  std::vector<bool> is_default(data.rules.size() - start.rules);
  for (const model::External& external : std::span(data.directives.externals).subspan(start.externals)) {
    if (index(external.rule) != no_index) is_default[index(external.rule) - start.rules] = true;
    const EntryId head = entry(external.atom);
    enqueue(head);
    truths_.add({&head, 1}, {}, false);
  }
  for (std::uint32_t id = start.rules; id < data.rules.size(); ++id) {
    throw_if_stopped(stop_);
    if (!is_default[id - start.rules]) add_rule(model::RuleId{id});
  }
  for (const WholeAggregate& whole : aggregates) add_outline(whole);
  index_rules();
  propagate();
}

void WrittenRules::add_outline(const WholeAggregate& whole) {
  std::vector<model::Literal> body;
  whole.aggregate.for_each_literal([&](GroundLiteral literal) {
    body.emplace_back(domain_[literal.entry].atom, literal.sign != Sign::positive);
  });
  const model::RuleId outline = outlines_.add({whole.context, RuleKind::choice, {&whole.holds, 1}, body});
  dependent_.push_back(model::RuleId{first_outline_ + index(outline)});
}

void WrittenRules::add_rule(model::RuleId id) {
  const model::Rule rule = (*this)[id];
  const bool bridge = rule.kind == RuleKind::bridge;
  for (const Atom head : rule.head) domain_.check_head(entry(head));
  if (always_derives(rule) || rule.body.empty()) derive_heads(rule);
  if (always_derives(rule) && !bridge) {
    for (const model::Literal literal : rule.body) enqueue(entry(literal.atom()));
  }
  if (bridge && !carries_facts_) {  // it may be forced or removed
    heads_.clear();
    for (const Atom head : rule.head) heads_.push_back(entry(head));
    truths_.add(heads_, {}, false);
  } else if (rule.body.empty()) {
    add_support(id);
  } else if (!rule.head.empty()) {
    dependent_.push_back(id);
  }
}

void WrittenRules::index_rules() {
  const std::uint32_t first_atom = domain_.part_start().atoms;
  watches_ = Lists<Watch>::grouped(size32(draft_.data().atoms) - first_atom, [&](auto emit) {
    for (std::uint32_t i = 0; i < dependent_.size(); ++i) {
      throw_if_stopped(stop_);
      const model::Rule rule = (*this)[dependent_[i]];
      for (std::uint32_t k = 0; k < rule.body.size(); ++k) {
        const std::uint32_t atom = index(rule.body[k].atom());
        if (!rule.body[k].negated() && atom >= first_atom) emit(atom - first_atom, Watch{i, k});
      }
    }
  });
  for (const model::RuleId id : dependent_) {
    throw_if_stopped(stop_);
    const model::Rule rule = (*this)[id];
    Weight missing = rule.needed_weight();
    for (std::size_t k = 0; k < rule.body.size(); ++k) {
      const EntryId premise = entry(rule.body[k].atom());
      const bool was_derived =
          domain_.part_start().entries > 0 && domain_.is_earlier(premise) && domain_[premise].derivable();
      if (rule.body[k].negated() || was_derived) missing -= rule.weight(k);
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
    const std::uint32_t derived = index(domain_[queue_.back()].atom) - domain_.part_start().atoms;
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
  if (index(id) >= first_outline_) return add_aggregate_support(aggregates_[index(id) - first_outline_]);
  const model::Rule rule = (*this)[id];
  heads_.clear();
  body_.clear();
  for (const Atom head : rule.head) heads_.push_back(entry(head));
  if (rule.weighted()) return add_sum_support(rule);
  for (const model::Literal literal : rule.body) {
    body_.push_back({entry(literal.atom()), literal.negated() ? Sign::negative : Sign::positive});
  }
  truths_.add(heads_, body_, rule.kind != RuleKind::choice && heads_.size() == 1);
}

Truth WrittenRules::settled_truth(GroundLiteral literal) const {
  const Entry& known = domain_[literal.entry];
  if ((literal.role == Role::imported && !carries_facts_) || (!known.published && known.truth != Truth::no))
    return Truth::open;
  return literal.sign == Sign::negative ? opposite(known.truth) : known.truth;
}

void WrittenRules::add_aggregate_support(const WholeAggregate& whole) {
  const Truth truth = whole.aggregate.truth([&](GroundLiteral literal) { return settled_truth(literal); });
  if (truth == Truth::no) return;
  const EntryId holds = entry(whole.holds);
  derive(holds);
  truths_.add({&holds, 1}, {}, truth == Truth::yes);
}

/// A sum is decided only by what earlier components have settled.
void WrittenRules::add_sum_support(const model::Rule& rule) {
  Weight certain = 0;
  Weight possible = 0;
  for (std::size_t i = 0; i < rule.body.size(); ++i) {
    const Truth truth =
        settled_truth({entry(rule.body[i].atom()), rule.body[i].negated() ? Sign::negative : Sign::positive});
    if (truth == Truth::yes) certain += rule.weights[i];
    if (truth != Truth::no) possible += rule.weights[i];
  }
  if (possible < rule.bound) return;
  truths_.add(heads_, {}, certain >= rule.bound && rule.kind != RuleKind::choice && heads_.size() == 1);
}

}  // namespace mcssolve::ground
