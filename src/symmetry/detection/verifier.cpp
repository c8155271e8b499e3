#include "symmetry/detection/verifier.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <stdexcept>
#include <tuple>

#include "base/stop.hpp"

namespace mcssolve::symmetry {
namespace {

/// Memory is asked for so many steps before it is needed.
constexpr std::size_t ahead = 8;

std::uint32_t slots_of(const model::Rule& rule) { return size32(rule.head) + size32(rule.body); }

model::Atom atom_in(const model::Rule& rule, std::uint32_t slot) {
  return slot < rule.head.size() ? rule.head[slot] : rule.body[slot - rule.head.size()].atom();
}

/// Tells the head from the body, and there the signs and the weights.
std::uint64_t role_of(const model::Rule& rule, std::uint32_t slot) {
  if (slot < rule.head.size()) return 0;
  const std::size_t position = slot - rule.head.size();
  const auto weight = static_cast<std::uint64_t>(rule.weighted() ? rule.weights[position] : 0);
  return 2 * weight + (rule.body[position].negated() ? 2 : 1);
}

}  // namespace

Verifier::Verifier(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
                   const AtomClasses& classes, const std::stop_token& stop, bool exchanges_contexts)
    : system_(system),
      classes_(classes),
      exchanges_contexts_(exchanges_contexts),
      states_(system.rule_count()),
      images_(system.atom_count()) {
  assert(classes.size() == system.atom_count());
  std::iota(images_.begin(), images_.end(), 0U);
  const auto for_each_rule = [&](auto visit) {
    for (const model::ContextId context : contexts) {
      for (const model::RuleId id : system.rules(context)) {
        throw_if_stopped(stop);
        visit(index(id), system.rule(id));
      }
    }
  };
  occurrences_ = Lists<Occurrence>::grouped(system.atom_count(), [&](auto emit) {
    for_each_rule([&](std::uint32_t id, const model::Rule& own) {
      constexpr std::uint32_t slots_of_short_rule = 4;
      const bool is_short = slots_of(own) <= slots_of_short_rule && !own.weighted();
      for (std::uint32_t slot = 0; slot < slots_of(own); ++slot) {
        const auto place = is_short ? static_cast<std::uint32_t>(role_of(own, slot)) : first_slot + slot;
        emit(index(atom_in(own, slot)), Occurrence{id, place});
      }
    });
  });
  std::size_t rules = 0;
  for_each_rule([&](std::uint32_t id, const model::Rule& own) {
    ++rules;
    std::uint64_t sum = mix(mix(owner(own), index(own.kind)), static_cast<std::uint64_t>(own.bound));
    for (std::uint32_t slot = 0; slot < slots_of(own); ++slot)
      sum += mix(role_of(own, slot), index(atom_in(own, slot)));
    states_[id].sum = sum;
  });
  rules_.reserve(rules);
  for_each_rule([&](std::uint32_t id, const model::Rule& own) {
    if (id + ahead < states_.size()) rules_.prefetch(states_[id + ahead].sum);
    rules_.insert(states_[id].sum, id, [&](std::uint32_t other) { return is_image(rule(other), own); });
  });
  for (const model::ContextId context : contexts) {
    if (system.logic(context) != model::LogicKind::supplied) continue;
    for (const model::Atom atom : system.alphabet(context)) interchangeable_[atom] = atom;
    for (const auto& atoms : system.data().supplied.at(context)->interchangeable()) {
      for (const model::Atom atom : atoms) interchangeable_[atom] = atoms.front();
    }
  }
}

bool Verifier::may_move(group::Move move) const {
  const model::Atom from{move.from};
  const model::Atom to{move.to};
  const auto is_auxiliary = [&](model::Atom atom) {
    return system_.info(atom).role == model::AtomRole::auxiliary;
  };
  const model::ContextId source = system_.info(from).context;
  const model::ContextId target = system_.info(to).context;
  const bool exchangeable = exchanges_contexts_ && system_.logic(source) == system_.logic(target) &&
                            system_.logic(source) != model::LogicKind::supplied;
  if ((source != target && !exchangeable) || is_auxiliary(from) != is_auxiliary(to)) return false;
  if (classes_[move.from] == pinned || classes_[move.from] != classes_[move.to]) return false;
  return !interchangeable_.contains(from) || interchangeable_.at(from) == interchangeable_.at(to);
}

/// Whether the target has the image of the source's atom in that slot, in the same role.
bool Verifier::has_image_of(const model::Rule& target, const model::Rule& source, std::uint32_t slot) const {
  const model::Atom image{images_[index(atom_in(source, slot))]};
  if (slot < source.head.size()) return std::binary_search(target.head.begin(), target.head.end(), image);
  const std::size_t position = slot - source.head.size();
  const model::Literal wanted(image, source.body[position].negated());
  const auto found = std::lower_bound(target.body.begin(), target.body.end(), wanted);
  if (found == target.body.end() || *found != wanted) return false;
  return !source.weighted() ||
         target.weights[static_cast<std::size_t>(found - target.body.begin())] == source.weights[position];
}

bool Verifier::is_image(const model::Rule& target, const model::Rule& source) const {
  const auto outline = [&](const model::Rule& each) {
    return std::tuple(owner(each), each.kind, each.head.size(), each.body.size(), each.weighted(),
                      each.bound);
  };
  if (outline(target) != outline(source)) return false;
  for (std::uint32_t slot = 0; slot < slots_of(source); ++slot) {
    if (!has_image_of(target, source, slot)) return false;
  }
  return true;
}

void Verifier::note_changes(const group::Permutation& permutation) {
  changed_.clear();
  for (const group::Move move : permutation) {
    const auto occurrences = occurrences_[move.from];
    for (std::size_t i = 0; i < occurrences.size(); ++i) {
      if (i + ahead < occurrences.size()) __builtin_prefetch(&states_[occurrences[i + ahead].rule]);
      const auto [id, place] = occurrences[i];
      const bool is_short = place < first_slot;
      const std::uint64_t role = is_short ? place : role_of(rule(id), place - first_slot);
      RuleState& state = states_[id];
      state.change += mix(role, move.to) - mix(role, move.from);
      if (state.needs_image) continue;
      if (!is_short && has_image_of(rule(id), rule(id), place - first_slot)) continue;
      state.needs_image = true;
      changed_.push_back(id);
    }
  }
}

bool Verifier::keeps_rules(const group::Permutation& permutation) {
  note_changes(permutation);
  const bool is_involution =
      std::ranges::all_of(permutation, [&](group::Move move) { return images_[move.to] == move.from; });
  const auto image_sum = [&](std::uint32_t id) { return states_[id].sum + states_[id].change; };
  bool kept = true;
  for (std::size_t i = 0; i < changed_.size() && kept; ++i) {
    if (i + ahead < changed_.size()) {
      rules_.prefetch(image_sum(changed_[i + ahead]));
      __builtin_prefetch(rule(changed_[i + ahead]).body.data());
    }
    const std::uint32_t id = changed_[i];
    if (!states_[id].needs_image) continue;
    const std::uint32_t image =
        rules_.find(image_sum(id), [&](std::uint32_t other) { return is_image(rule(other), rule(id)); });
    kept = image != no_index;
    if (kept && is_involution) states_[image].needs_image = false;  // the image's image is this rule
  }
  // The changes of a rule that is its own image add up to nothing.
  for (const std::uint32_t id : changed_) states_[id] = {states_[id].sum};
  return kept;
}

bool Verifier::keeps_alphabets(const group::Permutation& permutation) const {
  const auto context = [&](std::uint32_t atom) { return system_.info(model::Atom{atom}).context; };
  std::map<std::pair<model::ContextId, model::ContextId>, std::size_t> moved;
  for (const group::Move move : permutation) {
    if (context(move.from) != context(move.to)) ++moved[{context(move.from), context(move.to)}];
  }
  return std::ranges::all_of(moved, [&](const auto& entry) {
    return entry.second == system_.alphabet(entry.first.first).size() &&
           entry.second == system_.alphabet(entry.first.second).size();
  });
}

bool Verifier::is_partial_symmetry(const group::Permutation& permutation) {
  if (!std::all_of(permutation.begin(), permutation.end(), [&](group::Move move) { return may_move(move); }))
    return false;
  for (const group::Move move : permutation) images_[move.from] = move.to;
  const bool kept = keeps_rules(permutation) && keeps_alphabets(permutation);
  for (const group::Move move : permutation) images_[move.from] = move.from;
  return kept;
}

void Verifier::require(const group::Permutation& permutation) {
  if (!is_partial_symmetry(permutation))
    throw std::logic_error("a detected symmetry does not preserve the rules");
}

}  // namespace mcssolve::symmetry
