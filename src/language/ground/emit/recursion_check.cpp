#include "language/ground/emit/recursion_check.hpp"

#include <algorithm>

#include "base/stop.hpp"
#include "base/strong_components.hpp"

namespace mcssolve::ground {

void RecursionCheck::watch(const GroundAggregate& aggregate, std::span<const Atom> heads,
                           LiteralLowering& literals) {
  const Aggregate& source = aggregate.source();
  if (source.sign != Sign::positive) return;
  std::vector<Atom> helping;
  std::vector<Atom> hindering;
  const auto collect = [&](std::span<const GroundLiteral> conjunction, std::vector<Atom>& atoms) {
    for (const GroundLiteral literal : conjunction) {
      if (literal.sign == Sign::positive) atoms.push_back(literals.atom(literal));
    }
  };
  const auto items = aggregate.items();
  const bool has_gap = aggregate.accepted().size() > 1;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (source.has_tuples()) {
      if (has_gap || items[i].weight > 0) collect(aggregate.condition(items[i]), helping);
      if (has_gap || items[i].weight < 0) collect(aggregate.condition(items[i]), hindering);
    } else {
      collect(aggregate.head(items[i]), helping);
      collect(aggregate.condition(items[i]), hindering);
    }
    if (source.has_tuples() ? i + 1 < items.size() : !aggregate.starts_group(i + 1)) continue;
    if (!helping.empty() && !hindering.empty()) {
      places_.push_back(source.place);
      heads_.add(heads);
      helping_.add(helping);
      hindering_.add(hindering);
    }
    helping.clear();
    hindering.clear();
  }
}

std::set<Place> RecursionCheck::run(const model::SystemData& data, bool grounded,
                                    const std::stop_token& stop) const {
  if (places_.empty()) return {};
  // The vertices are the atoms, then the rules, then the watched aggregates.
  const std::uint32_t first_rule = size32(data.atoms);
  const std::uint32_t first_watched = first_rule + data.rules.size();
  const auto dependencies = Lists<std::uint32_t>::grouped(first_watched + size32(places_), [&](auto emit) {
    for (std::uint32_t id = 0; id < data.rules.size(); ++id) {
      throw_if_stopped(stop);
      const model::Rule rule = data.rules[model::RuleId{id}];
      if (rule.kind == RuleKind::bridge && !grounded) continue;
      for (const Atom head : rule.head) emit(index(head), first_rule + id);
      for (const model::Literal literal : rule.body) {
        if (!literal.negated()) emit(first_rule + id, index(literal.atom()));
      }
    }
    for (std::uint32_t id = 0; id < places_.size(); ++id) {
      for (const Atom head : heads_[id]) emit(index(head), first_watched + id);
      for (const Atom atom : helping_[id]) emit(first_watched + id, index(atom));
      for (const Atom atom : hindering_[id]) emit(first_watched + id, index(atom));
    }
  });
  const std::vector<std::uint32_t> component = strong_components(dependencies, stop);
  std::set<Place> found;
  for (std::uint32_t id = 0; id < places_.size(); ++id) {
    const auto recurs = [&](std::span<const Atom> atoms) {
      return std::any_of(atoms.begin(), atoms.end(),
                         [&](Atom atom) { return component[index(atom)] == component[first_watched + id]; });
    };
    if (recurs(helping_[id]) && recurs(hindering_[id])) found.insert(places_[id]);
  }
  return found;
}

}  // namespace mcssolve::ground
