#include "queries/diagnosis/switches.hpp"

#include <numeric>

namespace mcssolve::diagnosis {

model::SystemData without_rules(const model::GroundSystem& system) {
  const model::SystemData& old = system.data();
  return {.symbols = old.symbols,
          .context_names = old.context_names,
          .logics = old.logics,
          .supplied = old.supplied,
          .atoms = old.atoms,
          .rules = {},
          .origins = {},
          .files = {},
          .directives = {},
          .grounded = old.grounded,
          .constants = old.constants};
}

model::Atom add_selector(model::SystemData& data, model::ContextId context) {
  return data.add_atom({context, model::no_symbol, model::AtomRole::selector});
}

void add_guarded(model::SystemData& data, model::Rule rule, model::Literal guard) {
  std::vector<model::Literal> body(rule.body.begin(), rule.body.end());
  std::vector<model::Weight> weights(rule.weights.begin(), rule.weights.end());
  body.push_back(guard);
  if (rule.weighted()) {
    const model::Weight spare = std::reduce(weights.begin(), weights.end()) - rule.bound;
    if (spare < 0) return;
    weights.push_back(spare + 1);
    rule.bound += spare + 1;
  }
  rule.body = body;
  rule.weights = weights;
  data.rules.add(rule);
}

model::SystemData only_contexts(const model::GroundSystem& system,
                                std::span<const model::ContextId> contexts) {
  const auto is_dropped = [&](model::ContextId context) {
    return !std::ranges::binary_search(contexts, context);
  };
  model::SystemData data = without_rules(system);
  for (std::uint32_t id = 0; id < system.rule_count(); ++id) {
    const model::Rule rule = system.rule(model::RuleId{id});
    data.rules.add(is_dropped(rule.context) ? model::Rule{rule.context, model::RuleKind::choice} : rule);
  }
  for (std::uint32_t context = 0; context < system.context_count(); ++context) {
    if (!is_dropped(model::ContextId{context})) continue;
    data.logics[context] = model::LogicKind::asp;
    data.supplied.erase(model::ContextId{context});
  }
  data.directives.costs = system.data().directives.costs;
  std::erase_if(data.directives.costs, [&](const model::Cost& cost) {
    return is_dropped(system.info(cost.literal.atom()).context);
  });
  data.files = system.data().files;
  data.trace = system.data().trace;
  return data;
}

}  // namespace mcssolve::diagnosis
