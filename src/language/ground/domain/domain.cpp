#include "language/ground/domain/domain.hpp"

#include <fmt/format.h>

#include <cassert>

#include "base/stop.hpp"

namespace mcssolve::ground {
namespace {

/// What an entry counts against the allowance besides its arguments, and again as an atom: each has a place
/// in several tables.
constexpr std::uint64_t entry_cost = 4;

std::uint64_t hash_of(ContextId context, Signature signature) {
  return mix(mix(index(context), index(signature.name)), 2 * signature.arity + (signature.negated ? 1 : 0));
}

auto named(const std::vector<Predicate>& predicates, ContextId context, Signature signature) {
  return [&predicates, context, signature](std::uint32_t at) {
    return predicates[at].context == context && predicates[at].signature == signature;
  };
}

/// A supplied context may believe anything, whatever is added to it.
void set_initial_truth(Entry& entry, model::LogicKind logic, bool complete) {
  entry.free = logic != model::LogicKind::asp;
  entry.truth = Truth::pending;
  if (complete || logic == model::LogicKind::supplied) entry.truth = entry.free ? Truth::open : Truth::no;
}

}  // namespace

void Domain::start_part() {
  const model::SystemData& data = draft_.data();
  part_start_ = {size(), size32(data.atoms), data.rules.size(), size32(data.directives.externals)};
  for (Predicate& predicate : predicates_) {
    predicate.earlier = size32(predicate.derived);
    predicate.complete = false;
  }
}

/// A fact may be stated again, and the rules of other logics define nothing.
void Domain::check_earlier_head(EntryId id) {
  const Entry& entry = entries_[index(id)];
  if (!is_earlier(id) || entry.truth == Truth::yes || entry.free) return;
  const model::AtomInfo info = draft_.data().atoms[index(atom(id))];
  allowance_.fail(
      fmt::format("({}:{}) belongs to a part that is already ground, so it cannot get another rule",
                  draft_.contexts().name(info.context), excerpt(symbols_.text(info.name))));
}

std::uint32_t Domain::add_predicate(ContextId family, Signature signature, bool membership) {
  const std::uint32_t found = by_signature_.insert(hash_of(family, signature), predicate_count(),
                                                   named(predicates_, family, signature));
  if (found < predicate_count()) return found;
  const Contexts& contexts = draft_.contexts();
  predicates_.push_back({family, signature, contexts.arity(family), membership,
                         membership ? model::LogicKind::asp : contexts.logic(family)});
  return found;
}

std::uint32_t Domain::find_predicate(ContextId family, Signature signature) const {
  return by_signature_.find(hash_of(family, signature), named(predicates_, family, signature));
}

void Domain::resolve(Literal& literal) {
  if (!literal.is_atom) return;
  assert(!literal.patterned && literal.term.kind == TermKind::function);
  const Term& atom = literal.term;
  const std::uint32_t arity = size32(atom.operands) - draft_.contexts().arity(literal.context);
  literal.predicate =
      add_predicate(literal.context, {atom.symbol, arity, atom.negated}, literal.role == Role::membership);
}

std::string spelled(Signature signature, const model::SymbolTable& symbols) {
  return fmt::format("{}{}/{}", signature.negated ? "-" : "", excerpt(symbols.spelling(signature.name)),
                     signature.arity);
}

bool Domain::has_arguments(EntryId id, std::span<const Symbol> arguments) const {
  const Symbol* const own = this->arguments(id);
  for (std::size_t i = 0; i < arguments.size(); ++i) {  // they are too few to pay for a call of memcmp
    if (own[i] != arguments[i]) return false;
  }
  return true;
}

EntryId Domain::find(std::uint32_t predicate, std::span<const Symbol> arguments) const {
  return EntryId{predicates_[predicate].table.find(
      model::hash_of(arguments), [&](std::uint32_t at) { return has_arguments(EntryId{at}, arguments); })};
}

EntryId Domain::intern(std::uint32_t predicate, std::span<const Symbol> arguments) {
  Predicate& owner = predicates_[predicate];
  const EntryId id{owner.table.insert(model::hash_of(arguments), size(), [&](std::uint32_t at) {
    return has_arguments(EntryId{at}, arguments);
  })};
  if (index(id) < size()) {
    if (owner.complete || !entries_[index(id)].was_only_tried()) return id;
    entries_[index(id)].truth = Truth::pending;
    owner.unsettled.push_back(id);
    return id;
  }
  if (entries_.size() + arguments_.size() + arguments.size() >= no_index / 2) {
    throw InputError("error: the atoms of the system outgrow 32-bit indices", "", 0, 0);
  }
  assert(arguments.size() == owner.width());
  entries_.push_back({.predicate = predicate, .arguments = size32(arguments_)});
  set_initial_truth(entries_.back(), owner.logic, owner.complete);
  for (const Symbol argument : arguments) arguments_.push_back(argument);
  if (!owner.complete) owner.unsettled.push_back(id);
  return id;
}

EntryId Domain::insert(std::uint32_t predicate, std::span<const Symbol> arguments) {
  const std::uint32_t before = size();
  const EntryId id = intern(predicate, arguments);
  if (size() != before) allowance_.store(entry_cost + arguments.size());
  return id;
}

bool Domain::has_predicate(const model::AtomInfo& info) const {
  return info.name != no_symbol && info.role != model::AtomRole::term && symbols_.is_atom(info.name);
}

void Domain::add_predicates_of_atoms() {
  for (const model::AtomInfo& info : std::span(draft_.data().atoms).subspan(adopted_.size())) {
    if (has_predicate(info))
      add_predicate(draft_.contexts().family(info.context), signature_of(symbols_, info.name));
  }
}

EntryId Domain::adopt(const model::AtomInfo& info) {
  const Contexts& contexts = draft_.contexts();
  if (has_predicate(info)) {
    const ContextId family = contexts.family(info.context);
    const std::uint32_t predicate = find_predicate(family, signature_of(symbols_, info.name));
    if (predicate != no_index) {
      buffer_.clear();
      if (family != info.context) {
        for (const Symbol argument : symbols_.arguments(contexts.symbol(info.context)))
          buffer_.push_back(argument);
      }
      for (const Symbol argument : symbols_.arguments(info.name)) buffer_.push_back(argument);
      return intern(predicate, buffer_);
    }
  }
  set_initial_truth(entries_.emplace_back(), contexts.logic(info.context), false);
  return EntryId{size() - 1};
}

void Domain::adopt_atoms() {
  if (adopted_.empty()) adopted_.reserve(draft_.data().atoms.size());
  for (const model::AtomInfo& info : std::span(draft_.data().atoms).subspan(adopted_.size())) {
    throw_if_stopped(allowance_.stop());
    const Atom atom{size32(adopted_)};
    adopted_.push_back(adopt(info));
    Entry& entry = entries_[index(adopted_.back())];
    entry.atom = atom;
    if (entry.predicate != no_index || index(atom) >= part_start_.atoms) continue;
    // The instances of the last part have made this auxiliary atom, with its rules.
    entry.truth = Truth::open;
    derive(adopted_.back());
  }
}

Symbol Domain::context_name(EntryId id) {
  const Predicate& owner = predicates_[entries_[index(id)].predicate];
  return draft_.contexts().member_name(owner.context, {arguments(id), owner.prefix});
}

ContextId Domain::context(EntryId id, Place place) {
  const Entry& entry = entries_[index(id)];
  if (index(entry.atom) != no_index) return draft_.data().atoms[index(entry.atom)].context;
  const Predicate& owner = predicates_[entry.predicate];
  return owner.prefix == 0 ? owner.context : draft_.contexts().mention(context_name(id), place);
}

Atom Domain::make_atom(EntryId id, Place place) {
  allowance_.store(entry_cost);
  const Predicate& owner = predicates_[entries_[index(id)].predicate];
  assert(!owner.membership);
  const Signature& signature = owner.signature;
  const Symbol name =
      symbols_.function(signature.name, {arguments(id) + owner.prefix, signature.arity}, signature.negated);
  entries_[index(id)].atom = draft_.atom(context(id, place), name);
  return entries_[index(id)].atom;
}

bool Domain::derive(EntryId id) {
  Entry& entry = entries_[index(id)];
  if (entry.derivable()) return false;
  entry.position = 0;
  if (entry.predicate != no_index) {
    Predicate& owner = predicates_[entry.predicate];
    entry.position = size32(owner.derived);
    if (entry.position == owner.visible) growing_.push_back(entry.predicate);
    owner.derived.push_back(id);
  }
  return true;
}

const std::vector<std::uint32_t>& Domain::next_round() {
  for (const std::uint32_t id : grown_) predicates_[id].old = predicates_[id].visible;
  grown_.clear();
  grown_.swap(growing_);
  for (const std::uint32_t id : grown_) predicates_[id].visible = size32(predicates_[id].derived);
  return grown_;
}

}  // namespace mcssolve::ground
