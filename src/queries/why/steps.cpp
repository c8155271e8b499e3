#include "queries/why/steps.hpp"

#include <map>
#include <set>

#include "base/strong_components.hpp"
#include "queries/why/instances.hpp"

namespace mcssolve::why {
namespace {

// The documented limit on `Conflict::causes`, beyond which the rules of open atoms would repeat the system.
constexpr std::size_t steps_of_any_conflict = 1000;
constexpr std::size_t steps_per_constraint = 10;

}  // namespace

Steps::Steps(const model::GroundSystem& system, std::vector<cdcl::Value> values)
    : system_(system), values_(std::move(values)) {
  rules_of_ = Lists<model::RuleId>::grouped(system.atom_count(), [&](auto emit) {
    for (std::uint32_t id = 0; id < system.rule_count(); ++id) {
      for (const model::Atom atom : system.rule(model::RuleId{id}).head) emit(index(atom), model::RuleId{id});
    }
  });
}

/// True literals that keep the rules of a false atom from applying.
std::vector<model::Literal> Steps::obstacles(model::Atom atom) const {
  std::vector<model::Literal> found;
  for (const model::RuleId id : rules_of_[index(atom)]) {
    const model::Rule rule = system_.rule(id);
    for (const model::Literal literal : rule.body) {
      if (!foundations_.holds(~literal)) continue;
      found.push_back(~literal);
      if (!rule.weighted()) break;
    }
  }
  return found;
}

std::vector<Steps::Reason> Steps::reasons(model::Atom atom) const {
  std::vector<model::Literal> premises = foundations_.premises(atom);
  const model::ContextId context = system_.info(atom).context;
  if (system_.logic(context) == model::LogicKind::supplied) {
    for (const model::RuleId id : system_.rules(context)) {
      const model::Rule rule = system_.rule(id);
      if (foundations_.applies(rule)) premises.insert(premises.end(), rule.body.begin(), rule.body.end());
    }
  }
  return named(premises);
}

/// Replaces the literals of nameless atoms by those that make them hold. A true atom that is reached through
/// a negation needs no derivation, and is marked `not not`.
std::vector<Steps::Reason> Steps::named(std::span<const model::Literal> literals) const {
  std::vector<std::pair<model::Literal, bool>> open;
  std::set<std::pair<model::Literal, bool>> seen;
  const auto take = [&](std::span<const model::Literal> more, bool founded) {
    for (const model::Literal literal : more) {
      if (seen.emplace(literal, founded && !literal.negated()).second) open.emplace_back(literal, founded);
    }
  };
  take(literals, true);
  std::vector<Reason> found;
  for (std::size_t next = 0; next < open.size(); ++next) {
    const auto [literal, founded] = open[next];
    if (has_name(literal.atom())) {
      found.push_back({literal.atom(), static_cast<std::uint8_t>(literal.negated() ? 1 : founded ? 0 : 2)});
    } else if (literal.negated()) {
      take(obstacles(literal.atom()), false);
    } else {
      take(foundations_.premises(literal.atom()), founded);
    }
  }
  std::ranges::stable_sort(found, {}, &Reason::negations);
  return found;
}

DerivationStep Steps::step(Reason atom, std::optional<model::RuleId> rule,
                           std::span<const Reason> reasons) const {
  const auto belief = [&](Reason reason) {
    return Belief{system_.name(system_.info(reason.atom).context), system_.text(reason.atom),
                  reason.negations};
  };
  DerivationStep result{belief(atom), DerivedBy::context};
  for (const Reason reason : reasons) result.because.push_back(belief(reason));
  if (!rule) return result;
  const model::Rule ground = system_.rule(*rule);
  result.rule = instance_of(system_, *rule);
  // The disjunction of a saturation is nobody's rule and no choice. Its atom holds since no smaller set of
  // beliefs satisfies the rules, which no single one of them shows.
  const bool saturates =
      ground.head.size() == 2 && result.rule->text.empty() && !has_name(ground.head.back());
  if (saturates) return {result.belief, DerivedBy::context};
  if (ground.kind == model::RuleKind::bridge) {
    result.by = DerivedBy::bridge;
  } else if (ground.kind == model::RuleKind::choice || ground.head.size() > 1) {
    result.by = DerivedBy::choice;
  } else {
    result.by = ground.body.empty() && !has_written_body(system_, *rule) ? DerivedBy::fact : DerivedBy::rule;
  }
  return result;
}

std::vector<DerivationStep> Steps::towards(std::vector<model::Atom> goals) const {
  std::map<model::Atom, std::uint32_t> positions;
  for (const model::Atom goal : goals) positions.emplace(goal, size32(positions));
  std::vector<DerivationStep> steps;
  Lists<std::uint32_t> needs;
  for (std::size_t next = 0; next < goals.size(); ++next) {
    const std::vector<Reason> own = reasons(goals[next]);
    steps.push_back(step({goals[next]}, foundations_.rule_of(goals[next]), own));
    for (const Reason reason : own) {
      if (reason.negations > 0 || !foundations_.is_derived(reason.atom)) continue;
      const auto [entry, fresh] = positions.emplace(reason.atom, size32(goals));
      if (fresh) goals.push_back(reason.atom);
      needs.push(entry->second);
    }
    needs.close();
  }
  const std::vector<std::uint32_t> component = strong_components(needs);
  for (std::uint32_t i = 0; i < steps.size(); ++i)
    steps[i].supports_itself =
        std::ranges::any_of(needs[i], [&](std::uint32_t other) { return component[other] == component[i]; });
  return steps;
}

std::vector<DerivationStep> Steps::behind(std::span<const model::RuleId> rules,
                                          std::span<const model::Atom> assumed) const {
  const std::size_t most_steps = steps_of_any_conflict + steps_per_constraint * rules.size();
  std::vector<model::Atom> open;
  std::set<model::Atom> seen;
  const auto reach = [&](model::Atom atom) {
    if (seen.insert(atom).second) open.push_back(atom);
  };
  const auto read = [&](model::RuleId id) {
    for (const model::Literal literal : system_.rule(id).body) reach(literal.atom());
  };
  std::ranges::for_each(assumed, reach);
  std::ranges::for_each(rules, read);
  std::vector<DerivationStep> steps;
  std::vector<model::Atom> settled;
  for (std::size_t next = 0; next < open.size(); ++next) {
    const model::Atom atom = open[next];
    if (!has_name(atom)) {
      std::ranges::for_each(rules_of_[index(atom)], read);
    } else if (foundations_.is_derived(atom)) {
      settled.push_back(atom);
    } else if (foundations_.holds(model::negative(atom)) && !rules_of_[index(atom)].empty()) {
      const std::vector<Reason> because = named(obstacles(atom));
      steps.push_back(step({atom, 1}, rules_of_[index(atom)].front(), because));
      for (const Reason reason : because) reach(reason.atom);
    } else if (steps.size() < most_steps) {
      for (const model::RuleId id : rules_of_[index(atom)]) {
        if (system_.rule(id).kind != model::RuleKind::choice) read(id);
        steps.push_back(step({atom}, id, {}));
      }
    }
  }
  for (DerivationStep& each : towards(std::move(settled))) steps.push_back(std::move(each));
  return steps;
}

}  // namespace mcssolve::why
