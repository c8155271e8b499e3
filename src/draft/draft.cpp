#include "draft/draft.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "base/stop.hpp"

namespace mcssolve::draft {
namespace {

/// For the atoms, and for the rules with their literals. It leaves the solver room for its own variables.
constexpr std::uint64_t max_size = 1U << 30U;

[[noreturn]] void fail_too_large(std::string_view what) {
  throw InputError(fmt::format("error: the ground system has more than {} {}", max_size, what), "", 0, 0);
}

}  // namespace

Draft::Draft(model::SymbolTable& symbols, const source::Sources& sources, std::stop_token stop)
    : symbols_(symbols), stop_(std::move(stop)), contexts_(symbols, sources) {}

std::uint32_t Draft::find(ContextId context, Symbol name) const {
  return alphabets_[index(context)].find(mix(index(name)),
                                         [&](std::uint32_t at) { return data_.atoms[at].name == name; });
}

Atom Draft::append(const model::AtomInfo& info) {
  if (data_.atoms.size() == max_size) fail_too_large("atoms");
  return data_.add_atom(info);
}

Atom Draft::atom(ContextId context, Symbol name) {
  if (index(context) >= alphabets_.size()) alphabets_.resize(index(context) + 1);
  if (const std::uint32_t known = find(context, name); known != no_index) return Atom{known};
  const Atom fresh = append({context, name});
  alphabets_[index(context)].insert(mix(index(name)), index(fresh), [](std::uint32_t) { return false; });
  return fresh;
}

Atom Draft::unnamed_atom(ContextId context, model::AtomRole role) {
  return append({context, no_symbol, role});
}

void Draft::mark(Atom atom, Trait trait) {
  if (index(atom) >= traits_.size()) traits_.resize(data_.atoms.size());
  traits_[index(atom)] |= static_cast<std::uint8_t>(1U << index(trait));
}

bool Draft::has(Atom atom, Trait trait) const {
  return index(atom) < traits_.size() && (traits_[index(atom)] & 1U << index(trait)) != 0;
}

void Draft::count(const model::Rule& rule) {
  rule_size_ += 1 + rule.head.size() + rule.body.size();
  if (rule_size_ > max_size) fail_too_large("rules and literals");
}

void Draft::add_rule(model::Rule rule) {
  count(rule);
  rule.context = contexts_.final_id(rule.context);
  data_.rules.add(rule);
}

void Draft::add_bridge_rule(model::Rule rule, model::BridgeOrigin origin) {
  if (contexts_.is_declared(rule.context)) {
    origin.rule = model::RuleId{data_.rules.size()};
    data_.origins.push_back(origin);
    add_rule(rule);
  } else {
    count(rule);
    origin.rule = early_rules_.add(rule);
    early_origins_.push_back(origin);
  }
}

void Draft::supply(ContextId context, std::shared_ptr<const model::SuppliedLogic> logic) {
  data_.supplied[contexts_.final_id(context)] = std::move(logic);
}

void Draft::show(ContextId context, Signature signature) { shown_.emplace(context, signature); }

void Draft::close_declarations() {
  contexts_.require_declarations();
  const model::RuleStore rules = std::exchange(early_rules_, {});
  for (const model::BridgeOrigin& origin : std::exchange(early_origins_, {})) {
    throw_if_stopped(stop_);
    add_bridge_rule(rules[origin.rule], origin);
  }
}

void Draft::forbid_contradictions() {
  for (std::uint32_t atom = 0; atom < data_.atoms.size(); ++atom) {
    throw_if_stopped(stop_);
    const model::AtomInfo& info = data_.atoms[atom];
    if (info.name == no_symbol || !symbols_.is_atom(info.name) || !symbols_.negated(info.name)) continue;
    const std::uint32_t other = find(info.context, symbols_.opposite(info.name));
    if (other == no_index || contexts_.logic(info.context) == model::LogicKind::supplied) continue;
    if (has(Atom{atom}, Trait::compiled) && has(Atom{other}, Trait::compiled)) continue;
    const std::array both{model::positive(Atom{atom}), model::positive(Atom{other})};
    add_rule({.context = info.context, .body = both});
  }
}

void Draft::hide_atoms() {
  std::vector<bool> selective(contexts_.declared_count());
  for (const auto& entry : shown_) selective[index(std::get<ContextId>(entry))] = true;
  for (model::AtomInfo& info : data_.atoms) {
    if (info.role != model::AtomRole::shown || !selective[index(info.context)]) continue;
    throw_if_stopped(stop_);
    if (!symbols_.is_atom(info.name) || !shown_.contains({info.context, signature_of(symbols_, info.name)})) {
      info.role = model::AtomRole::hidden;
    }
  }
}

model::SystemData Draft::finish() {
  forbid_contradictions();
  hide_atoms();
  for (model::AtomInfo& info : data_.atoms) info.context = contexts_.final_id(info.context);
  data_.context_names = contexts_.names();
  for (std::uint32_t context = 0; context < contexts_.declared_count(); ++context) {
    data_.logics.push_back(contexts_.logic(contexts_.declared(ContextId{context})));
  }
  return std::move(data_);
}

}  // namespace mcssolve::draft
