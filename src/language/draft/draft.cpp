#include "language/draft/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include "base/stop.hpp"

namespace mcssolve::draft {
namespace {

[[noreturn]] void fail_too_large(std::string_view what) {
  throw InputError(fmt::format("error: the ground system has more than {} {}", max_size, what), "", 0, 0);
}

}  // namespace

Draft::Draft(model::SymbolTable& symbols, const source::Sources& sources, const Contexts& declared,
             std::stop_token stop)
    : symbols_(symbols), sources_(sources), stop_(std::move(stop)), contexts_(declared.with(symbols)) {}

std::optional<Atom> Draft::find(ContextId context, Symbol name) const {
  if (index(context) >= alphabets_.size()) return std::nullopt;
  const std::uint32_t found = alphabets_[index(context)].find(
      mix(index(name)), [&](std::uint32_t at) { return data_.atoms[at].name == name; });
  return found == no_index ? std::nullopt : std::optional(Atom{found});
}

Atom Draft::append(const model::AtomInfo& info) {
  if (data_.atoms.size() == max_size) fail_too_large("atoms");
  return data_.add_atom(info);
}

Atom Draft::atom(ContextId context, Symbol name) {
  if (index(context) >= alphabets_.size()) alphabets_.resize(index(context) + 1);
  assert(!contexts_.is_plural(context));
  alphabets_[index(context)].reserve(1);  // there may be a million contexts with an atom or two
  const std::uint32_t found = alphabets_[index(context)].insert(
      mix(index(name)), size32(data_.atoms), [&](std::uint32_t at) { return data_.atoms[at].name == name; });
  return found < data_.atoms.size() ? Atom{found} : append({context, name});
}

void Draft::mark(Atom atom, Trait trait) {
  if (index(atom) >= traits_.size()) traits_.resize(data_.atoms.size());
  traits_[index(atom)] |= static_cast<std::uint8_t>(1U << index(trait));
}

bool Draft::has(Atom atom, Trait trait) const {
  return index(atom) < traits_.size() && (traits_[index(atom)] & 1U << index(trait)) != 0;
}

model::RuleId Draft::add_rule(const model::Rule& rule) {
  assert(!contexts_.is_plural(rule.context));
  rule_size_ += 1 + rule.head.size() + rule.body.size();
  if (rule_size_ > max_size) fail_too_large("rules and literals");
  return data_.rules.add(rule);
}

void Draft::add_bridge_rule(const model::Rule& rule, model::BridgeOrigin origin) {
  assert(rule.kind == RuleKind::bridge);
  origin.rule = add_rule(rule);
  data_.origins.push_back(origin);
}

void Draft::trace(source::Place place, Symbol label, std::span<const model::Trace::Binding> bindings,
                  std::uint32_t alternative) {
  if (!trace_) return;
  std::vector<model::Trace::Source>& known = trace_->sources;
  if (known.empty() || known.back().file != place.file || known.back().offset != place.offset)
    known.push_back({place.file, place.offset, sources_.locate(place).line, label});
  trace_->instances.push_back({model::RuleId{data_.rules.size() - 1}, size32(known) - 1, alternative});
  trace_->bindings.add(bindings);
}

void Draft::add_external(Atom atom, model::ExternalValue value) {
  model::External external{atom, value};
  if (value != model::ExternalValue::is_false) {
    const RuleKind kind = value == model::ExternalValue::free ? RuleKind::choice : RuleKind::disjunctive;
    external.rule = add_rule({data_.atoms[index(atom)].context, kind, {&atom, 1}});
  }
  data_.directives.externals.push_back(external);
}

void Draft::project(std::optional<Atom> atom) {
  std::optional<std::vector<Atom>>& projection = data_.directives.projection;
  if (!projection) projection.emplace();
  if (atom) projection->push_back(*atom);
}

void Draft::project(ContextId context, Signature signature) {
  project(std::nullopt);
  projected_.emplace_back(context, signature);
}

void Draft::forbid_contradictions() {
  for (std::uint32_t atom = 0; atom < data_.atoms.size(); ++atom) {
    throw_if_stopped(stop_);
    const model::AtomInfo& info = data_.atoms[atom];
    if (info.name == no_symbol || info.role == model::AtomRole::term) continue;
    if (!symbols_.is_atom(info.name) || !symbols_.negated(info.name)) continue;
    const std::optional<Atom> other = find(info.context, symbols_.opposite(info.name));
    if (!other || contexts_.logic(info.context) == model::LogicKind::supplied) continue;
    if (has(Atom{atom}, Trait::compiled) && has(*other, Trait::compiled)) continue;
    const std::array both{model::positive(Atom{atom}), model::positive(*other)};
    add_rule({.context = info.context, .body = both});
  }
}

/// Each list is sorted.
Lists<Signature> Draft::by_context(const Selection& selection) const {
  auto lists = Lists<Signature>::grouped(contexts_.size(), [&](auto emit) {
    for (const auto& [context, signature] : selection) {
      for (const ContextId member : contexts_.members(context)) emit(index(member), signature);
    }
  });
  for (std::uint32_t i = 0; i < lists.size(); ++i) std::sort(lists[i].begin(), lists[i].end());
  return lists;
}

bool Draft::is_among(const model::AtomInfo& info, const Lists<Signature>& selected) const {
  if (info.name == no_symbol || info.role == model::AtomRole::term || !symbols_.is_atom(info.name))
    return false;
  const auto own = selected[index(info.context)];
  return std::binary_search(own.begin(), own.end(), signature_of(symbols_, info.name));
}

void Draft::hide_atoms() {
  if (shown_.empty()) return;
  const Lists<Signature> shown = by_context(shown_);
  for (model::AtomInfo& info : data_.atoms) {
    throw_if_stopped(stop_);
    if (info.role != model::AtomRole::shown || shown[index(info.context)].empty()) continue;
    if (!is_among(info, shown)) info.role = model::AtomRole::hidden;
  }
}

void Draft::merge_shown_terms() {
  for (std::uint32_t id = 0; id < data_.atoms.size(); ++id) {
    const model::AtomInfo& info = data_.atoms[id];
    if (info.role != model::AtomRole::term) continue;
    const std::optional<Atom> namesake = find(info.context, info.name);
    if (!namesake || data_.atoms[index(*namesake)].role != model::AtomRole::shown) continue;
    data_.atoms[index(*namesake)].role = model::AtomRole::hidden;
    const Atom term{id};
    const model::Literal believed = model::positive(*namesake);
    add_rule({.context = info.context, .head = {&term, 1}, .body = {&believed, 1}});
  }
}

void Draft::project_predicates() {
  if (projected_.empty()) return;
  const Lists<Signature> projected = by_context(projected_);
  for (std::uint32_t atom = 0; atom < data_.atoms.size(); ++atom) {
    if (is_among(data_.atoms[atom], projected)) project(Atom{atom});
  }
}

void Draft::renumber_contexts() {
  std::vector<ContextId> final_id(contexts_.size(), no_context);
  for (const ContextId context : contexts_.declared()) {
    final_id[index(context)] = ContextId{size32(data_.logics)};
    data_.context_names.push_back(contexts_.name(context));
    data_.logics.push_back(contexts_.logic(context));
  }
  for (model::AtomInfo& info : data_.atoms) info.context = final_id[index(info.context)];
  data_.rules.rename_contexts(final_id);
  for (auto& [context, logic] : supplied_) data_.supplied[final_id[index(context)]] = std::move(logic);
}

model::SystemData Draft::finish() {
  contexts_.require_declarations(true);
  forbid_contradictions();
  hide_atoms();
  merge_shown_terms();
  project_predicates();
  renumber_contexts();
  data_.trace = std::move(trace_);
  return std::move(data_);
}

}  // namespace mcssolve::draft
