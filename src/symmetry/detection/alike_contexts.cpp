#include "symmetry/detection/alike_contexts.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "base/stop.hpp"

namespace mcssolve::symmetry {
namespace {

/// A number that a symmetry keeps. A rule's shape is a hash of its kind, its bound and its counts of
/// literals. `roles` gets for each atom a bit for each place in a shape where it occurs. Bits, unlike counts,
/// stay the same if a rule is written twice.
std::uint64_t invariant(const model::GroundSystem& system, model::ContextId context,
                        std::vector<std::uint64_t>& roles) {
  enum Place : unsigned { in_head, negated_in_body, in_body, whole_rule };
  const auto bit = [](std::uint64_t shape, Place place) {
    return std::uint64_t{1} << (shape >> (6 * place) & 63U);
  };
  std::uint64_t shapes = 0;
  for (const model::RuleId id : system.rules(context)) {
    const model::Rule rule = system.rule(id);
    std::uint64_t shape =
        index(rule.kind) + 4 * rule.head.size() + 1021 * static_cast<std::uint64_t>(rule.bound);
    for (const model::Literal literal : rule.body) shape += literal.negated() ? 67U : 4099U;
    shape = mix(shape);
    if (!rule.head.empty() || rule.kind != model::RuleKind::choice) shapes |= bit(shape, whole_rule);
    for (const model::Atom atom : rule.head) roles[index(atom)] |= bit(shape, in_head);
    for (const model::Literal literal : rule.body) {
      if (system.info(literal.atom()).context == context)
        roles[index(literal.atom())] |= bit(shape, literal.negated() ? negated_in_body : in_body);
    }
  }
  std::uint64_t total = mix(shapes, index(system.logic(context)));
  for (const model::Atom atom : system.alphabet(context)) total += mix(roles[index(atom)]);
  return total;
}

/// Adds to each context's invariant one of what it reads, and one of who reads it. Maxima ignore repetitions.
std::vector<std::uint64_t> with_neighbours(const model::GroundSystem& system,
                                           std::span<const model::ContextId> contexts,
                                           std::vector<std::uint64_t> invariants,
                                           const std::vector<std::uint64_t>& roles) {
  std::vector<std::uint64_t> sources(invariants.size());
  std::vector<std::uint64_t> readers(invariants.size());
  for (const model::ContextId context : contexts) {
    for (const model::RuleId id : system.rules(context)) {
      const model::Rule rule = system.rule(id);
      if (rule.kind != model::RuleKind::bridge) continue;
      for (const model::Literal literal : rule.body) {
        const std::uint32_t source = index(system.info(literal.atom()).context);
        const std::uint64_t link =
            mix(invariants[index(context)], invariants[source] + roles[index(literal.atom())]);
        sources[index(context)] = std::max(sources[index(context)], link);
        readers[source] = std::max(readers[source], link);
      }
    }
  }
  for (std::size_t i = 0; i < invariants.size(); ++i) invariants[i] += mix(sources[i], readers[i]);
  return invariants;
}

}  // namespace

AlikeContexts alike_contexts(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                             std::optional<model::ContextId> root, const SymmetrySettings& settings,
                             Threads threads, const std::stop_token& stop) {
  std::vector<std::pair<std::uint64_t, model::ContextId>> keys;
  for (const model::ContextId context : contexts) {
    if (context != root && system.logic(context) != model::LogicKind::supplied) keys.emplace_back(0, context);
  }
  if (keys.size() < 2) return {};
  std::vector<std::uint64_t> roles(system.atom_count());
  std::vector<std::uint64_t> invariants(system.context_count());
  const std::uint32_t batch = settings.contexts_per_task;
  for_each_index(threads, (size32(keys) + batch - 1) / batch, system.rule_count(), [&](std::uint32_t number) {
    throw_if_stopped(stop);
    for (std::uint32_t i = number * batch; i < std::min((number + 1) * batch, size32(keys)); ++i)
      invariants[index(keys[i].second)] = invariant(system, keys[i].second, roles);
  });
  invariants = with_neighbours(system, contexts, std::move(invariants), roles);
  for (auto& [key, context] : keys) key = invariants[index(context)];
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
