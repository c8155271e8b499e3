#include "symmetry/alike_contexts.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "base/stop.hpp"

namespace mcssolve::symmetry {
namespace {

/// Sums, over the atoms, what roles they have in which shapes of rules.
std::uint64_t invariant(const model::GroundSystem& system, model::ContextId context,
                        std::vector<std::uint64_t>& roles) {
  const auto rules = system.rules(context);
  IndexSet seen;
  seen.reserve(rules.size());
  std::uint64_t total = mix(index(system.logic(context)));
  for (const model::RuleId id : rules) {
    const model::Rule rule = system.rule(id);
    const auto repeats = [&](std::uint32_t other) { return rule == system.rule(model::RuleId{other}); };
    if (seen.insert(hash_of(rule), index(id), repeats) != index(id)) continue;
    const auto negated = std::ranges::count_if(rule.body, &model::Literal::negated);
    const std::uint64_t shape = mix(mix(index(rule.kind) + 4 * rule.head.size(), rule.body.size()),
                                    static_cast<std::uint64_t>(negated + 4 * rule.bound));
    if (!rule.head.empty() || rule.kind != model::RuleKind::choice) total += shape;
    for (const model::Atom atom : rule.head) roles[index(atom)] += shape;
    for (const model::Literal literal : rule.body) {
      if (system.info(literal.atom()).context == context)
        roles[index(literal.atom())] += mix(shape, literal.negated() ? 1 : 2);
    }
  }
  for (const model::Atom atom : system.alphabet(context)) total += mix(roles[index(atom)]);
  return total;
}

}  // namespace

AlikeContexts alike_contexts(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                             std::optional<model::ContextId> root, Threads threads,
                             const std::stop_token& stop) {
  std::vector<std::pair<std::uint64_t, model::ContextId>> keys;
  for (const model::ContextId context : contexts) {
    if (context != root && system.logic(context) != model::LogicKind::supplied) keys.emplace_back(0, context);
  }
  if (keys.size() < 2) return {};
  std::vector<std::uint64_t> roles(system.atom_count());
  for_each_index(threads, size32(keys), system.rule_count(), [&](std::uint32_t i) {
    throw_if_stopped(stop);
    keys[i].first = invariant(system, keys[i].second, roles);
  });
  std::sort(keys.begin(), keys.end());

  AlikeContexts alike;
  for (std::uint32_t context = 0; context < system.context_count(); ++context)
    alike.first.push_back(model::ContextId{context});
  for (std::size_t first = 0, last = 0; first < keys.size(); first = last) {
    while (last < keys.size() && keys[last].first == keys[first].first) ++last;
    for (std::size_t i = first; i < last && last - first > 1; ++i) {
      alike.first[index(keys[i].second)] = keys[first].second;
      alike.movable.push_back(keys[i].second);
    }
  }
  std::sort(alike.movable.begin(), alike.movable.end());
  return alike.movable.empty() ? AlikeContexts() : alike;
}

}  // namespace mcssolve::symmetry
