#include "queries/diagnosis/selectors.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "base/stop.hpp"
#include "base/suggest.hpp"
#include "queries/diagnosis/rule_names.hpp"
#include "queries/diagnosis/switches.hpp"
#include "queries/problem/assumed_atoms.hpp"

namespace mcssolve::diagnosis {

namespace {

/// The names that protect a bridge rule: its label, its context, and that context's family.
class Protection {
 public:
  Protection(const model::GroundSystem& system, const std::vector<std::string>& names) : system_(system) {
    for (const std::string& name : names) used_[name] = false;
    for (std::uint32_t number = 0; number < system.context_count(); ++number) {
      const model::ContextId context{number};
      const bool by_family = matches(system.family_name(context));
      contexts_.push_back(matches(system.name(context)) || by_family);
    }
  }

  bool covers(const model::BridgeOrigin& origin) {
    const bool by_label =
        !used_.empty() && origin.label != model::no_symbol && matches(system_.symbols().text(origin.label));
    return by_label || contexts_[index(system_.rule(origin.rule).context)];
  }

  void warn_of_unused(std::vector<std::string>& warnings) const {
    for (const auto& [name, used] : used_) {
      if (used) continue;
      warnings.push_back(
          fmt::format("no context and no bridge rule is called '{}', so that protects nothing{}", name,
                      did_you_mean(name, std::vector(seen_.begin(), seen_.end()))));
    }
  }

 private:
  bool matches(const std::string& name) {
    if (used_.empty()) return false;
    seen_.insert(name);
    const auto found = used_.find(name);
    if (found != used_.end()) found->second = true;
    return found != used_.end();
  }

  const model::GroundSystem& system_;
  std::map<std::string, bool> used_;
  std::set<std::string> seen_;
  std::vector<bool> contexts_;
};

}  // namespace

Selectors::Selectors(const model::GroundSystem& original, const solve::Scope& scope,
                     const DiagnosisOptions& options, std::vector<std::string>& warnings)
    : original_(original),
      system_(rewrite(scope, options, warnings)),
      names_(diagnosis::rule_names(original, origins_)) {}

model::SystemData Selectors::rewrite(const solve::Scope& scope, const DiagnosisOptions& options,
                                     std::vector<std::string>& warnings) {
  const model::SystemData& old = original_.data();
  model::SystemData data = without_rules(original_);
  Protection protection(original_, options.protect);
  auto next = old.origins.begin();
  for (std::uint32_t id = 0; id < old.rules.size(); ++id) {
    throw_if_stopped(options.stop);
    model::Rule rule = old.rules[model::RuleId{id}];
    const model::BridgeOrigin* origin =
        next != old.origins.end() && index(next->rule) == id ? &*next++ : nullptr;
    if (origin == nullptr || protection.covers(*origin) || !scope.evaluates(rule.context)) {
      data.rules.add(rule);
      continue;
    }
    origins_.push_back(origin);
    const model::Atom remove = atoms_.emplace_back(add_selector(data, rule.context));
    const model::Atom force = atoms_.emplace_back(add_selector(data, rule.context));
    add_guarded(data, rule, model::negative(remove));
    rule.body = {};
    add_guarded(data, rule, model::positive(force));
  }
  protection.warn_of_unused(warnings);

  const solve::Assumed assumed =
      solve::AssumedAtoms(original_, scope, nullptr).resolve(options.assume, "", warnings);
  for (const model::Literal literal : assumed.literals)
    add_guarded(data, {original_.info(literal.atom()).context, model::RuleKind::bridge}, ~literal);
  if (assumed.impossible) data.rules.add({scope.contexts.front(), model::RuleKind::bridge});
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
