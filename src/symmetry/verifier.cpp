#include "symmetry/verifier.hpp"

#include <stdexcept>
#include <utility>

#include "base/stop.hpp"

namespace mcssolve::symmetry {

Verifier::Verifier(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                   const std::stop_token& stop)
    : system_(system), sums_(system.rule_count(), 0), changes_(system.rule_count(), 0) {
  const auto for_each_rule = [&](auto visit) {
    for (const model::ContextId context : contexts) {
      for (const model::RuleId id : system.rules(context)) {
        throw_if_stopped(stop);
        visit(index(id), system.rule(id));
      }
    }
  };
  occurrences_ = Lists<Occurrence>::grouped(system.atom_count(), [&](auto emit) {
    for_each_rule([&](std::uint32_t id, const model::Rule& rule) {
      sums_[id] = mix(mix(index(rule.context), static_cast<std::uint64_t>(rule.kind)),
                      static_cast<std::uint64_t>(rule.bound));
      const auto add = [&](model::Atom atom, std::uint64_t role) {
        emit(index(atom), Occurrence{id, role});
        sums_[id] += mix(role, index(atom));
      };
      for (const model::Atom atom : rule.head) add(atom, mix(0));
      for (std::size_t i = 0; i < rule.body.size(); ++i) {
        const auto weight = static_cast<std::uint64_t>(rule.weighted() ? rule.weights[i] : 0);
        add(rule.body[i].atom(), mix(2 * weight + (rule.body[i].negated() ? 2 : 1)));
      }
    });
  });
  for_each_rule([&](std::uint32_t id, const model::Rule&) {
    rules_.insert(sums_[id], id, [&](std::uint32_t other) { return sums_[other] == sums_[id]; });
  });
}

bool Verifier::is_partial_symmetry(const group::Permutation& permutation) {
  bool holds = true;
  for (const group::Move move : permutation) {
    holds =
        holds && system_.info(model::Atom{move.from}).context == system_.info(model::Atom{move.to}).context;
    for (const auto [rule, role] : occurrences_[move.from])
      changes_[rule] += mix(role, move.to) - mix(role, move.from);
  }
  for (const group::Move move : permutation) {
    for (const Occurrence& occurrence : occurrences_[move.from]) {
      const std::uint64_t change = std::exchange(changes_[occurrence.rule], 0);
      const std::uint64_t sum = sums_[occurrence.rule] + change;
      holds = holds && (change == 0 || rules_.find(sum, [&](std::uint32_t other) {
                return sums_[other] == sum;
              }) != no_index);
    }
  }
  return holds;
}

void Verifier::require(const group::Permutation& permutation) {
  if (!is_partial_symmetry(permutation))
    throw std::logic_error("a detected symmetry does not preserve the rules");
}

}  // namespace mcssolve::symmetry
