#include "queries/problem/externals.hpp"

namespace mcssolve::solve {

SwitchedExternals::SwitchedExternals(const model::GroundSystem& original)
    : system_(rewrite(original.data())) {}

model::SystemData SwitchedExternals::rewrite(const model::SystemData& original) {
  model::SystemData data = original;
  data.rules = {};
  data.origins.clear();
  data.directives.externals.clear();
  std::vector<bool> is_default(original.rules.size());
  const auto add_switch = [&](model::Atom atom, model::RuleKind kind) {
    const model::ContextId context = data.atoms[index(atom)].context;
    const model::Literal selected =
        model::positive(data.add_atom({context, model::no_symbol, model::AtomRole::selector}));
    data.rules.add({context, kind, {&atom, 1}, {&selected, 1}});
    return selected.atom();
  };
  for (const model::External& external : original.directives.externals) {
    if (index(external.rule) != no_index) is_default[index(external.rule)] = true;
    Switches& own = switches_[external.atom];
    own = {external.value, add_switch(external.atom, model::RuleKind::disjunctive)};
    if (external.value == model::ExternalValue::free)
      own.free = add_switch(external.atom, model::RuleKind::choice);
  }
  for (std::uint32_t id = 0; id < original.rules.size(); ++id) {
    if (!is_default[id]) data.rules.add(original.rules[model::RuleId{id}]);
  }
  return data;
}

std::vector<model::Literal> SwitchedExternals::assumptions(std::span<const model::Literal> set) const {
  std::map<model::Atom, model::ExternalValue> values;
  for (const model::Literal literal : set)
    values[literal.atom()] =
        literal.negated() ? model::ExternalValue::is_false : model::ExternalValue::is_true;
  std::vector<model::Literal> literals;
  for (const auto& [atom, own] : switches_) {
    const auto given = values.find(atom);
    const model::ExternalValue value = given == values.end() ? own.usual : given->second;
    literals.emplace_back(own.on, value != model::ExternalValue::is_true);
    if (own.free) literals.emplace_back(*own.free, value != model::ExternalValue::free);
  }
  return literals;
}

}  // namespace mcssolve::solve
