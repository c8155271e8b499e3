#include "language/draft/contexts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

#include "base/suggest.hpp"

namespace mcssolve::draft {

using source::excerpt;
using source::Place;

Contexts Contexts::with(model::SymbolTable& symbols) const {
  Contexts copy = *this;
  copy.symbols_ = &symbols;
  copy.committed_size_ = 0;
  return copy;
}

Contexts::Entry& Contexts::change(ContextId context) {
  if (index(context) < committed_size_) committed_entries_.push_back(entry(context));
  return entries_[index(context)];
}

void Contexts::commit() {
  committed_size_ = size();
  committed_ranks_ = ranks_;
  committed_entries_.clear();
}

void Contexts::drop_undeclared_members() {
  for (auto& [family, plural] : plurals_)
    std::erase_if(plural.members,
                  [&](ContextId member) { return index(member) >= size() || !is_declared(member); });
}

void Contexts::roll_back() {
  for (; !committed_entries_.empty(); committed_entries_.pop_back())
    entries_[index(committed_entries_.back().id)] = committed_entries_.back();
  entries_.resize(committed_size_);
  ranks_ = committed_ranks_;
  std::erase_if(plurals_, [&](const auto& each) { return index(each.first) >= size(); });
  std::erase_if(families_, [&](const auto& each) { return index(each.second) >= size(); });
  if (index(anywhere_) >= size()) anywhere_ = no_context;
  drop_undeclared_members();
  by_name_ = {};
  for (const Entry& each : entries_) {
    if (!each.plural)
      by_name_.insert(mix(index(each.name)), index(each.id), [](std::uint32_t) { return false; });
  }
}

void Contexts::rename(const std::function<Symbol(Symbol)>& new_name) {
  for (std::uint32_t i = 0, count = size(); i < count; ++i) {
    const Entry old = entries_[i];
    const Symbol name = old.plural || old.family == old.id ? old.name : new_name(old.name);
    if (name == old.name) continue;
    const ContextId target = mention(name, old.place);
    if (old.rank != no_index) enter(declare(name, {.place = old.place, .reopens = true}), old.rank);
    entries_[i] = {model::no_symbol, old.place, target, old.family};
  }
  drop_undeclared_members();
}

ContextId Contexts::mention(Symbol name, Place place) {
  const ContextId context{
      by_name_.insert(mix(index(name)), size(), [&](std::uint32_t at) { return entries_[at].name == name; })};
  if (index(context) < size()) return context;
  entries_.push_back({name, place, context, context});
  if (symbols_->kind(name) == model::SymbolKind::function) {
    const ContextId own = mention_family(symbols_->name(name), size32(symbols_->arguments(name)), place);
    entries_[index(context)].family = own;
  }
  return context;
}

ContextId Contexts::find(Symbol name) const {
  const ContextId context{
      by_name_.find(mix(index(name)), [&](std::uint32_t at) { return entries_[at].name == name; })};
  return context != no_context && is_declared(context) ? context : no_context;
}

ContextId Contexts::append_plural(Symbol functor, std::uint32_t arity, Place place) {
  const ContextId fresh{size()};
  entries_.push_back({.name = functor, .place = place, .id = fresh, .family = fresh, .plural = true});
  plurals_[fresh] = {arity};
  return fresh;
}

ContextId Contexts::mention_family(Symbol functor, std::uint32_t arity, Place place) {
  assert(arity > 0);
  const auto [known, fresh] = families_.try_emplace({functor, arity});
  if (fresh) known->second = append_plural(functor, arity, place);
  return known->second;
}

ContextId Contexts::anywhere() {
  if (anywhere_ == no_context) anywhere_ = append_plural(symbols_->constant("_"), 1, {});
  return anywhere_;
}

void Contexts::declare_logic(ContextId family, const Declaration& declaration) {
  Entry& known = change(family);
  if (!is_declared(family)) {
    known.logic = declaration.logic.value_or(model::LogicKind::asp);
    known.place = declaration.place;
  } else if (declaration.logic.value_or(known.logic) != known.logic) {
    sources_->fail(
        declaration.place,
        fmt::format("'{}' has another logic at {}{}", excerpt(name(family)), sources_->describe(known.place),
                    known.plural ? "; the members of a family share their logic"
                                 : "; name the logic where the context is first declared"));
  }
}

void Contexts::enter(ContextId context, std::uint32_t rank) {
  const ContextId own = family(context);
  if (own != context && !is_plural(context) && !is_declared(context))
    plurals_.at(own).members.push_back(context);
  for (const ContextId each : {context, own}) change(each).rank = std::min(entry(each).rank, rank);
}

ContextId Contexts::declare(Symbol name, const Declaration& declaration) {
  const ContextId context = mention(name, declaration.place);
  const Place first = entry(context).place;
  const bool closed = !declaration.reopens || first.file == declaration.place.file ||
                      logic(context) == model::LogicKind::supplied;
  if (is_declared(context) && closed) {
    // A name with a constant is declared late, once that has its value.
    const bool stands_before =
        first.file == declaration.place.file && declaration.place.offset < first.offset;
    sources_->fail(stands_before ? first : declaration.place,
                   fmt::format("context '{}' is declared twice; it was first declared at {}",
                               excerpt(symbols_->text(name)),
                               sources_->describe(stands_before ? declaration.place : first)));
  }
  declare_logic(family(context), declaration);
  change(context).place = declaration.place;
  enter(context, ranks_++);
  return context;
}

void Contexts::reopen_family(ContextId family, const Declaration& declaration) {
  if (!is_declared(family)) {
    sources_->fail(
        declaration.place,
        fmt::format("no earlier #context line declares members of '{}'; say which there are, as in "
                    "'#context agent(I) :- I = 1..9.'",
                    excerpt(name(family))));
  }
  declare_logic(family, declaration);
}

ContextId Contexts::open_section(ContextId family, const Declaration& declaration) {
  declare_logic(family, declaration);
  const ContextId section = append_plural(symbol(family), arity(family), declaration.place);
  entries_[index(section)].family = family;
  change(family).has_sections = true;
  enter(section, ranks_++);
  return section;
}

ContextId Contexts::add_member(ContextId section, Symbol name) {
  const ContextId member = mention(name, entry(section).place);
  assert(family(member) == family(section));
  enter(member, entry(section).rank);
  plurals_.at(section).members.push_back(member);
  return member;
}

std::uint32_t Contexts::arity(ContextId context) const {
  return is_plural(family(context)) ? plurals_.at(family(context)).arity : 0;
}

Symbol Contexts::member_name(ContextId family, std::span<const Symbol> arguments) const {
  if (is_anywhere(family)) return arguments.front();
  return arguments.empty() ? symbol(family) : symbols_->function(symbol(family), arguments);
}

std::span<const ContextId> Contexts::members(ContextId context) const {
  if (is_plural(context)) return plurals_.at(context).members;
  return {&entry(context).id, 1};
}

std::vector<ContextId> Contexts::declared_families() const {
  std::vector<ContextId> all;
  for (const Entry& each : entries_) {
    if (each.family == each.id && is_declared(each.id)) all.push_back(each.id);
  }
  return all;
}

std::string Contexts::name(ContextId context) const {
  const std::string text = symbols_->text(symbol(context));
  return is_plural(context) ? fmt::format("{}/{}", text, arity(context)) : text;
}

std::string Contexts::suggestion(ContextId unknown) const {
  std::vector<std::string> known;
  for (const ContextId context : is_plural(unknown) ? declared_families() : declared())
    known.push_back(name(context));
  return did_you_mean(name(unknown), known);
}

void Contexts::require_declarations(bool members_known) const {
  for (const Entry& each : entries_) {
    if (each.plural || each.name == model::no_symbol || is_declared(each.id)) continue;
    if (!members_known && each.family != each.id && entry(each.family).has_sections) continue;
    sources_->fail(each.place, fmt::format("context '{}' is never declared{}", excerpt(name(each.id)),
                                           suggestion(each.id)));
  }
}

std::vector<ContextId> Contexts::declared() const {
  std::vector<ContextId> all;
  for (const Entry& each : entries_) {
    if (!each.plural && each.rank != no_index) all.push_back(each.id);
  }
  std::sort(all.begin(), all.end(), [&](ContextId a, ContextId b) {
    if (entry(a).rank != entry(b).rank) return entry(a).rank < entry(b).rank;
    return symbols_->compare(symbol(a), symbol(b)) < 0;
  });
  return all;
}

}  // namespace mcssolve::draft
