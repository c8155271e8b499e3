#include "diagnosis/selectors.hpp"

#include "base/stop.hpp"
#include "diagnosis/rule_names.hpp"

namespace mcssolve::diagnosis {

Selectors::Selectors(const model::GroundSystem& original, const solve::Scope& scope,
                     const std::stop_token& stop)
    : original_(original), system_(rewrite(scope, stop)), names_(diagnosis::rule_names(original, origins_)) {}

model::SystemData Selectors::rewrite(const solve::Scope& scope, const std::stop_token& stop) {
  const model::SystemData& old = original_.data();
  model::SystemData data{old.symbols, old.context_names, old.logics, old.supplied, old.atoms, {}, {}, {},
                         {},          old.grounded};
  auto origin = old.origins.begin();
  std::vector<model::Literal> body;
  for (std::uint32_t id = 0; id < old.rules.size(); ++id) {
    throw_if_stopped(stop);
    model::Rule rule = old.rules[model::RuleId{id}];
    if (origin == old.origins.end() || index(origin->rule) != id) {
      data.rules.add(rule);
      continue;
    }
    const model::BridgeOrigin& place = *origin++;
    if (!scope.evaluates(rule.context)) continue;
    origins_.push_back(&place);

    const model::Atom remove = data.add_atom({rule.context, model::no_symbol, model::AtomRole::selector});
    const model::Atom force = data.add_atom({rule.context, model::no_symbol, model::AtomRole::selector});
    atoms_.insert(atoms_.end(), {remove, force});
    body.assign(rule.body.begin(), rule.body.end());
    body.push_back(model::negative(remove));
    rule.body = body;
    data.rules.add(rule);
    body.assign(1, model::positive(force));
    rule.body = body;
    data.rules.add(rule);
  }
  return data;
}

std::pair<std::vector<std::string>, std::vector<std::string>> Selectors::rule_names(
    std::span<const std::uint32_t> chosen) const {
  std::pair<std::vector<std::string>, std::vector<std::string>> names;
  for (const std::uint32_t selector : chosen) {
    (selector % 2 == 0 ? names.first : names.second).push_back(names_[selector / 2]);
  }
  return names;
}

}  // namespace mcssolve::diagnosis
