#include "language/ground/emit/directive_sink.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include "base/stop.hpp"

namespace mcssolve::ground {

std::optional<std::uint32_t> DirectiveSink::position_among(Symbol word,
                                                           std::span<const std::string_view> words) const {
  const auto found = std::find(words.begin(), words.end(), symbols_.text(word));
  return found == words.end() ? std::nullopt
                              : std::optional(static_cast<std::uint32_t>(found - words.begin()));
}

Atom DirectiveSink::subject(const Instance& instance) {
  const auto found = std::find_if(instance.body.begin(), instance.body.end(),
                                  [](GroundLiteral literal) { return literal.role == Role::subject; });
  assert(found != instance.body.end());
  return domain_.atom(found->entry);
}

void DirectiveSink::add_condition(ConditionsByTerm& all, Symbol term, const Instance& instance) {
  Conditions& conditions = all[{instance.context, term}];
  if (const auto literal = lowering_.condition(instance)) {
    conditions.literals.push_back(*literal);
  } else {
    conditions.always = true;
  }
}

void DirectiveSink::add_cost(const Statement& statement, const Instance& instance) {
  const Symbol tuple = symbols_.function(symbols_.constant(""), values_);
  if (symbols_.is_number(values_[0]) && symbols_.is_number(values_[1]))
    return add_condition(costs_, tuple, instance);
  evaluator_.warn(statement.place, "the weight and the priority in ", tuple,
                  " must be integers, so it is ignored");
}

void DirectiveSink::add_heuristic(const Statement& statement, const Instance& instance) {
  const auto modifier = position_among(values_[2], model::modifier_names);
  if (!modifier)
    return evaluator_.warn(statement.place, "the modifier ", values_[2],
                           " is none of level, sign, factor, init, true and false, so it is ignored");
  for (const Symbol number : {values_[0], values_[1]}) {
    if (!symbols_.is_number(number))
      return evaluator_.warn(statement.place, "", number, " is no integer, so this heuristic is ignored");
  }
  if (symbols_.value(values_[1]) < 0)
    return evaluator_.warn(statement.place, "the priority ", values_[1],
                           " is negative, so this heuristic is ignored");
  const model::Heuristic heuristic{
      subject(instance), static_cast<model::Modifier>(*modifier), symbols_.value(values_[0]),
      static_cast<std::uint32_t>(symbols_.value(values_[1])), lowering_.condition(instance)};
  draft_.directives().heuristics.push_back(heuristic);
}

void DirectiveSink::add_external(const Statement& statement, EntryId head) {
  constexpr std::array<std::string_view, 4> words{"free", "true", "false", "release"};
  const auto value = position_among(values_[0], words);
  if (!value)
    return evaluator_.warn(statement.place, "the value ", values_[0],
                           " is none of true, false, free and release, so it is ignored");
  const Atom atom = domain_.atom(head);
  const auto wanted = static_cast<model::ExternalValue>(*value);
  std::optional<model::ExternalValue>& current = externals_.try_emplace(atom, wanted).first->second;
  if (words[*value] == "release") return current.reset();
  if (!current || *current == wanted) return;
  evaluator_.warn(statement.place, "the external ", draft_.data().atoms[index(atom)].name,
                  fmt::format(" is declared both {} and {}; it is taken to be {}", words[index(*current)],
                              words[*value], words[*value]));
  current = wanted;
}

void DirectiveSink::add(const Statement& statement, std::span<const EntryId> heads,
                        const Instance& instance) {
  if (!evaluator_.evaluate(statement.terms, values_)) return;
  switch (statement.purpose) {
    case Purpose::show: return add_condition(shown_, values_.front(), instance);
    case Purpose::cost: return add_cost(statement, instance);
    case Purpose::heuristic: return add_heuristic(statement, instance);
    case Purpose::external: return add_external(statement, heads.front());
    default: assert(statement.purpose == Purpose::project); draft_.project(subject(instance));
  }
}

void DirectiveSink::emit(const StatementPlan& plan, InstanceWriter& writer) {
  writer.for_each(plan, JoinMode::simplify, {}, [&] {
    if (writer.ground()) add(*plan.statement, writer.heads(), writer.instance(writer.body()));
  });
}

void DirectiveSink::finish_externals(ExternalStatus& status, const std::stop_token& stop) {
  if (externals_.empty()) return;
  const model::SystemData& data = draft_.data();
  defined_.grow(size32(data.atoms));
  for (std::uint32_t id = domain_.part_start().entries; id < domain_.size(); ++id) {
    const Entry& entry = domain_[EntryId{id}];
    if (index(entry.atom) == no_index || entry.truth == Truth::open || externals_.contains(entry.atom))
      continue;
    defined_.settle({entry.atom, entry.truth == Truth::no});
  }
  for (std::uint32_t id = domain_.part_start().rules; id < data.rules.size(); ++id) {
    throw_if_stopped(stop);
    const model::Rule rule = data.rules[model::RuleId{id}];
    if (rule.kind != RuleKind::bridge && !rule.head.empty()) defined_.add(rule);
  }
  for (const auto& [atom, value] : std::exchange(externals_, {})) {
    const model::AtomInfo info = data.atoms[index(atom)];
    const bool stays =
        status.try_emplace({draft_.contexts().symbol(info.context), info.name}, !defined_.contains(atom))
            .first->second;
    if (value && stays) draft_.add_external(atom, *value);
  }
}

void DirectiveSink::finish(ExternalStatus& status, const std::stop_token& stop) {
  finish_externals(status, stop);
  for (auto& [key, conditions] : std::exchange(shown_, {})) {
    throw_if_stopped(stop);
    const Atom term = draft_.shown_term(key.first, key.second);
    if (conditions.always) {
      draft_.add_rule({.context = key.first, .head = {&term, 1}});
      continue;
    }
    for (const model::Literal& literal : conditions.literals)
      draft_.add_rule({.context = key.first, .head = {&term, 1}, .body = {&literal, 1}});
  }
  Auxiliaries& auxiliaries = lowering_.auxiliaries();
  for (auto& [key, conditions] : std::exchange(costs_, {})) {
    throw_if_stopped(stop);
    const model::Literal counts = conditions.always
                                      ? auxiliaries.truth(key.first)
                                      : auxiliaries.any_of(key.first, std::move(conditions.literals));
    const auto tuple = symbols_.arguments(key.second);
    draft_.directives().costs.push_back({counts, symbols_.value(tuple[1]), symbols_.value(tuple[0])});
  }
}

}  // namespace mcssolve::ground
