#include "ground/emit/recursion_check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/stop.hpp"
#include "base/strong_components.hpp"

namespace mcssolve::ground {

void RecursionCheck::watch(Place place, std::span<const Atom> heads, std::span<const Atom> helping,
                           std::span<const Atom> hindering) {
  if (helping.empty() || hindering.empty()) return;
  places_.push_back(place);
  heads_.add(heads);
  helping_.add(helping);
  hindering_.add(hindering);
}

void RecursionCheck::run(const model::SystemData& data, const Sources& sources,
                         const std::stop_token& stop) const {
  if (places_.empty()) return;
  // The vertices are the atoms, then the rules, then the watched aggregates.
  const std::uint32_t first_rule = size32(data.atoms);
  const std::uint32_t first_watched = first_rule + data.rules.size();
  const auto dependencies = Lists<std::uint32_t>::grouped(first_watched + size32(places_), [&](auto emit) {
    for (std::uint32_t id = 0; id < data.rules.size(); ++id) {
      throw_if_stopped(stop);
      const model::Rule rule = data.rules[model::RuleId{id}];
      if (rule.kind == RuleKind::bridge) continue;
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
  for (std::uint32_t id = 0; id < places_.size(); ++id) {
    const auto recurs = [&](std::span<const Atom> atoms) {
      return std::any_of(atoms.begin(), atoms.end(),
                         [&](Atom atom) { return component[index(atom)] == component[first_watched + id]; });
    };
    if (recurs(helping_[id]) && recurs(hindering_[id])) {
      sources.fail(places_[id],
                   fmt::format("recursion through a non-monotone aggregate or conditional literal "
                               "is not supported{}",
                               syntax::gringo_hint));
    }
  }
}

}  // namespace mcssolve::ground
