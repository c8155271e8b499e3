#include "language/draft/bridge_check.hpp"

#include <fmt/format.h>

#include <set>
#include <tuple>
#include <vector>

#include "base/stop.hpp"

namespace mcssolve::draft {

std::vector<bool> derivable_atoms(const Draft& draft, const std::stop_token& stop) {
  const model::SystemData& data = draft.data();
  const Contexts& contexts = draft.contexts();
  std::vector<bool> derivable(data.atoms.size());
  for (std::uint32_t id = 0; id < data.rules.size(); ++id) {
    throw_if_stopped(stop);
    const model::Rule rule = data.rules[model::RuleId{id}];
    for (const Atom head : rule.head) derivable[index(head)] = true;
    if (rule.kind == RuleKind::bridge || contexts.logic(rule.context) != model::LogicKind::classical)
      continue;
    for (const model::Literal literal : rule.body) derivable[index(literal.atom())] = true;
  }
  for (std::uint32_t atom = 0; atom < data.atoms.size(); ++atom) {
    if (contexts.logic(data.atoms[atom].context) == model::LogicKind::supplied)
      derivable[atom] = draft.has(Atom{atom}, Trait::input);
  }
  for (const model::External& external : data.directives.externals) derivable[index(external.atom)] = true;
  return derivable;
}

namespace {

class BridgeCheck {
 public:
  BridgeCheck(const Draft& draft, const model::SymbolTable& symbols, source::Sources& sources)
      : draft_(draft), symbols_(symbols), sources_(sources) {}

  void check_head(const model::BridgeOrigin& origin) {
    const model::Rule rule = draft_.data().rules[origin.rule];
    const ContextId context = rule.context;
    const bool supplied = draft_.contexts().logic(context) == model::LogicKind::supplied;
    if (supplied && rule.head.size() > 1) {
      sources_.fail(place(origin), "a bridge rule cannot add a disjunction to a supplied context");
    }
    if (origin.copy || (!supplied && !draft_.is_compiled(context))) return;
    for (const Atom head : rule.head) {
      if (draft_.has(head, Trait::input)) continue;
      if (supplied) {
        sources_.fail(place(origin), fmt::format("{} is not in the alphabet of that context", text(head)));
      }
      warn(origin, head, "is added to a context from aspif that does not declare it #external and show it");
    }
  }

  void check_body(const model::BridgeOrigin& origin, const std::vector<bool>& derivable) {
    for (const model::Literal literal : draft_.data().rules[origin.rule].body) {
      if (derivable[index(literal.atom())]) continue;
      const model::AtomInfo& info = draft_.data().atoms[index(literal.atom())];
      if (draft_.is_defined(info.context, signature_of(symbols_, info.name))) continue;
      warn(origin, literal.atom(),
           draft_.contexts().logic(info.context) == model::LogicKind::classical
               ? "is read, but no ground rule of that classical context mentions it, so it is free"
               : "is read, but nothing derives it");
    }
  }

 private:
  void warn(const model::BridgeOrigin& origin, Atom atom, std::string_view cause) {
    // The instances of a rule follow each other, and finding their place again would scan the file.
    const std::tuple rule{origin.file, origin.line, origin.column};
    if (!sources_.takes_warnings() || !warned_.insert(rule).second) return;
    sources_.warn(place(origin), fmt::format("{} {}", text(atom), cause));
  }

  [[nodiscard]] source::Place place(const model::BridgeOrigin& origin) const {
    return sources_.place_at(origin.file, {origin.line, origin.column});
  }

  [[nodiscard]] std::string text(Atom atom) const {
    const model::AtomInfo& info = draft_.data().atoms[index(atom)];
    return fmt::format("({}:{})", draft_.contexts().name(info.context),
                       source::excerpt(symbols_.text(info.name)));
  }

  const Draft& draft_;
  const model::SymbolTable& symbols_;
  source::Sources& sources_;
  std::set<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>> warned_;
};

}  // namespace

void check_bridge_rules(const Draft& draft, const std::vector<bool>& derivable,
                        const model::SymbolTable& symbols, source::Sources& sources,
                        const std::stop_token& stop) {
  BridgeCheck check(draft, symbols, sources);
  for (const model::BridgeOrigin& origin : draft.data().origins) {
    throw_if_stopped(stop);
    check.check_head(origin);
    // That some instances of `not (c:p(X))` cannot be derived is the point of writing it.
    if (origin.as_written) check.check_body(origin, derivable);
  }
}

}  // namespace mcssolve::draft
