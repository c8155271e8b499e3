#include "queries/diagnosis/hopeless_contexts.hpp"

#include "base/stop.hpp"
#include "cdcl/theory/loader.hpp"
#include "engines/decompose/parts.hpp"
#include "engines/logic/translation.hpp"
#include "queries/diagnosis/minimal_subsets.hpp"
#include "queries/diagnosis/switches.hpp"

namespace mcssolve::diagnosis {

std::vector<std::string> inconsistent_contexts(const model::GroundSystem& system, const solve::Scope& scope,
                                               const Settings& settings, const std::stop_token& stop) {
  model::SystemData data = without_rules(system);
  for (std::uint32_t id = 0; id < system.rule_count(); ++id) {
    model::Rule rule = system.rule(model::RuleId{id});
    if (rule.kind != model::RuleKind::bridge) {
      data.rules.add(rule);
      continue;
    }
    rule.body = {};
    add_guarded(data, rule, model::positive(add_selector(data, rule.context)));
  }
  const cdcl::Theory theory =
      logic::complete(model::GroundSystem(std::move(data)), scope.contexts, settings, stop).theory;
  const decompose::ConstraintList constraints(theory);
  const std::vector<bool> none(theory.formula.variables());
  std::vector<bool> fails(system.context_count());
  for (const decompose::Part& part : decompose::split(constraints, none, none)) {
    throw_if_stopped(stop);
    const std::uint32_t owner = constraints.owner(part.constraints.front());
    if (fails[owner]) continue;
    fails[owner] = cdcl::make_solver(constraints.extract(part.constraints, part.variables), stop)->solve() ==
                   cdcl::Outcome::refuted;
  }
  std::vector<std::string> names;
  for (const model::ContextId context : scope.contexts) {
    if (fails[index(context)]) names.push_back(system.name(context));
  }
  return names;
}

std::vector<std::string> failing_contexts(const model::GroundSystem& system, const Settings& settings,
                                          const std::stop_token& stop) {
  model::SystemData data = without_rules(system);
  std::vector<model::Literal> binding;
  for (std::uint32_t number = 0; number < system.context_count(); ++number) {
    const model::ContextId context{number};
    const model::Literal binds = binding.emplace_back(model::positive(add_selector(data, context)));
    for (const model::RuleId id : system.rules(context)) add_guarded(data, system.rule(id), binds);
    if (system.logic(context) == model::LogicKind::asp)
      add_guarded(data, {context, model::RuleKind::choice, system.alphabet(context)}, ~binds);
  }
  const model::GroundSystem switched(std::move(data));
  Demands demands(switched, "", std::move(binding), settings, stop);
  std::vector<std::string> names;
  std::optional<std::vector<Demands::Part>> failing = demands.failing_parts();
  if (!failing) return inconsistent_contexts(system, solve::make_scope(system, ""), settings, stop);
  list_minimal_subsets(demands, *failing, [&](const Subset& subset) {
    for (const std::uint32_t context : subset) names.push_back(system.name(model::ContextId{context}));
    return false;
  });
  return names;
}

}  // namespace mcssolve::diagnosis
