#include "solve/selectors.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/stop.hpp"

namespace mcssolve::solve {

Selectors::Selectors(const model::GroundSystem& original, const Scope& scope, const std::stop_token& stop)
    : original_(original), system_(rewrite(scope, stop)) {
  std::sort(places_.begin(), places_.end());
  places_.erase(std::unique(places_.begin(), places_.end()), places_.end());
}

model::SystemData Selectors::rewrite(const Scope& scope, const std::stop_token& stop) {
  const model::SystemData& old = original_.data();
  model::SystemData data{old.symbols, old.context_names, old.logics, old.supplied, old.atoms, {}, {}, {}};
  auto origin = old.origins.begin();
  std::vector<model::Literal> body;
  for (std::uint32_t id = 0; id < old.rules.size(); ++id) {
    throw_if_stopped(stop);
    model::Rule rule = old.rules[model::RuleId{id}];
    if (rule.kind != model::RuleKind::bridge) {
      data.rules.add(rule);
      continue;
    }
    const model::BridgeOrigin& place = *origin++;
    if (!scope.evaluates(rule.context)) continue;
    origins_.push_back(&place);
    places_.push_back({index(place.label), place.file, place.line, place.column});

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

std::string Selectors::name(const model::BridgeOrigin& origin) const {
  const model::SymbolTable& symbols = original_.symbols();
  // How many rules have the same label or none, and also the same file and line if `length` says so.
  const auto namesakes = [&](std::ptrdiff_t length) {
    const auto [first, last] = std::equal_range(
        places_.begin(), places_.end(), std::array{index(origin.label), origin.file, origin.line, 0U},
        [&](const auto& a, const auto& b) {
          return std::lexicographical_compare(a.begin(), a.begin() + length, b.begin(), b.begin() + length);
        });
    return last - first;
  };
  const bool labelled = origin.label != model::no_symbol;
  std::string text = labelled ? symbols.text(origin.label) : "";
  if (!labelled || namesakes(1) > 1) {
    text += fmt::format("{}{}:{}", labelled ? "@" : "", original_.data().files[origin.file], origin.line);
    if (namesakes(3) > 1) text += fmt::format(":{}", origin.column);
  }
  return origin.values == model::no_symbol ? text : fmt::format("{}[{}]", text, symbols.text(origin.values));
}

std::pair<std::vector<std::string>, std::vector<std::string>> Selectors::rule_names(
    std::span<const std::uint32_t> chosen) const {
  std::pair<std::vector<std::string>, std::vector<std::string>> names;
  for (const std::uint32_t selector : chosen) {
    (selector % 2 == 0 ? names.first : names.second).push_back(name(*origins_[selector / 2]));
  }
  return names;
}

}  // namespace mcssolve::solve
