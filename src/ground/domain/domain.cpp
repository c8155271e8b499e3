#include "ground/domain/domain.hpp"

#include <algorithm>

#include "base/stop.hpp"

namespace mcssolve::ground {
namespace {

/// What an entry counts against the budget besides its arguments, and again as an atom: each has a place
/// in several tables.
constexpr std::uint64_t entry_cost = 4;

std::uint64_t hash_of(std::span<const Symbol> arguments) {
  std::uint64_t hash = 0;
  for (const Symbol argument : arguments) hash = mix(hash, index(argument));
  return hash;
}

std::uint64_t hash_of(ContextId context, Signature signature) {
  return mix(mix(index(context), index(signature.name)), 2 * signature.arity + (signature.negated ? 1 : 0));
}

auto named(const std::vector<Predicate>& predicates, ContextId context, Signature signature) {
  return [&predicates, context, signature](std::uint32_t at) {
    return predicates[at].context == context && predicates[at].signature == signature;
  };
}

}  // namespace

std::uint32_t Domain::add_predicate(ContextId context, Signature signature) {
  const std::uint32_t found = by_signature_.insert(hash_of(context, signature), predicate_count(),
                                                   named(predicates_, context, signature));
  if (found == predicate_count()) predicates_.push_back({context, signature});
  return found;
}

bool Domain::has_arguments(EntryId id, std::span<const Symbol> arguments) const {
  return std::equal(arguments.begin(), arguments.end(), arguments_.begin() + entries_[index(id)].arguments);
}

EntryId Domain::find(std::uint32_t predicate, std::span<const Symbol> arguments) const {
  return EntryId{predicates_[predicate].table.find(
      hash_of(arguments), [&](std::uint32_t at) { return has_arguments(EntryId{at}, arguments); })};
}

/// Only an answer set needs a reason for its atoms, so nothing is known of those of other logics.
Truth Domain::initial_truth(ContextId context, bool complete) const {
  if (draft_.contexts().logic(context) != model::LogicKind::asp) return Truth::open;
  return complete ? Truth::no : Truth::pending;
}

EntryId Domain::intern(std::uint32_t predicate, std::span<const Symbol> arguments) {
  Predicate& owner = predicates_[predicate];
  const EntryId id{owner.table.insert(
      hash_of(arguments), size(), [&](std::uint32_t at) { return has_arguments(EntryId{at}, arguments); })};
  if (index(id) < size()) return id;
  if (entries_.size() + arguments_.size() + arguments.size() >= no_index / 2) {
    throw InputError("error: the atoms of the system outgrow 32-bit indices", "", 0, 0);
  }
  entries_.push_back({.predicate = predicate,
                      .arguments = size32(arguments_),
                      .truth = initial_truth(owner.context, owner.complete)});
  for (const Symbol argument : arguments) arguments_.push_back(argument);
  owner.entries.push_back(id);
  return id;
}

EntryId Domain::insert(std::uint32_t predicate, std::span<const Symbol> arguments) {
  const std::uint32_t before = size();
  const EntryId id = intern(predicate, arguments);
  if (size() != before) budget_.store(entry_cost + arguments.size());
  return id;
}

EntryId Domain::adopt(const model::AtomInfo& info) {
  if (info.name != no_symbol && symbols_.is_atom(info.name)) {
    const Signature signature = signature_of(symbols_, info.name);
    const std::uint32_t predicate =
        by_signature_.find(hash_of(info.context, signature), named(predicates_, info.context, signature));
    if (predicate != no_index) return intern(predicate, symbols_.arguments(info.name));
  }
  entries_.push_back({.truth = initial_truth(info.context, false)});
  return EntryId{size() - 1};
}

std::vector<EntryId> Domain::adopt_atoms() {
  // These entries may be older than the declaration that gave their context its logic.
  for (Entry& entry : entries_) entry.truth = initial_truth(predicates_[entry.predicate].context, false);
  std::vector<EntryId> adopted;
  adopted.reserve(draft_.data().atoms.size());
  for (const model::AtomInfo& info : draft_.data().atoms) {
    throw_if_stopped(budget_.stop());
    const EntryId id = adopt(info);
    entries_[index(id)].atom = Atom{size32(adopted)};
    adopted.push_back(id);
  }
  return adopted;
}

Atom Domain::atom(EntryId id) {
  Entry& entry = entries_[index(id)];
  if (index(entry.atom) == no_index) {
    budget_.store(entry_cost);
    const Predicate& owner = predicates_[entry.predicate];
    const auto arguments = std::span(arguments_).subspan(entry.arguments, owner.signature.arity);
    entry.atom = draft_.atom(owner.context,
                             symbols_.function(owner.signature.name, arguments, owner.signature.negated));
  }
  return entry.atom;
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
