// Checks a permutation against the rules themselves, apart from all graphs, before anything relies on it.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <stop_token>
#include <vector>

#include "base/hash.hpp"
#include "base/lists.hpp"
#include "model/ground_system.hpp"
#include "symmetry/detection/join.hpp"
#include "symmetry/group/permutation.hpp"

namespace mcssolve::symmetry {

/// A 64-bit sum over its atoms finds the image of a rule, which is then compared atom by atom. A long rule
/// that is its own image costs no more than its moved atoms.
class Verifier {
 public:
  /// The system and the classes must outlive this.
  Verifier(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
           const AtomClasses& classes, const std::stop_token& stop, bool exchanges_contexts = false);

  /// The paper's definition of a partial symmetry, for a permutation of atom indices that must also keep
  /// their classes. If contexts may be exchanged, each alphabet must go onto that of one context of the same
  /// logic.
  bool is_partial_symmetry(const group::Permutation& permutation);
  /// Throws `std::logic_error` unless it is one.
  void require(const group::Permutation& permutation);

 private:
  static constexpr std::uint32_t first_slot = 3;
  struct Occurrence {
    std::uint32_t rule = 0;
    /// For a short rule without weights, the atom's role, which saves reading the rule. Otherwise
    /// `first_slot` plus the atom's slot. Slots count through the head and on through the body.
    std::uint32_t place = 0;
  };
  struct RuleState {
    std::uint64_t sum = 0;     // of the hashes of its atoms in their roles
    std::uint64_t change = 0;  // by the permutation at hand
    bool needs_image = false;  // that permutation changes it, and its image has yet to be found
  };

  [[nodiscard]] model::Rule rule(std::uint32_t id) const { return system_.rule(model::RuleId{id}); }
  [[nodiscard]] bool may_move(group::Move move) const;
  [[nodiscard]] bool has_image_of(const model::Rule& target, const model::Rule& source,
                                  std::uint32_t slot) const;
  [[nodiscard]] bool is_image(const model::Rule& target, const model::Rule& source) const;
  [[nodiscard]] bool keeps_alphabets(const group::Permutation& permutation) const;
  /// A rule and its image have the same. Where contexts move, it is left out: the head of a rule shows its
  /// context, and a rule without a head forbids the same in any context.
  [[nodiscard]] std::uint32_t owner(const model::Rule& rule) const {
    return exchanges_contexts_ ? 0 : index(rule.context);
  }
  void note_changes(const group::Permutation& permutation);
  bool keeps_rules(const group::Permutation& permutation);

  const model::GroundSystem& system_;
  const AtomClasses& classes_;
  bool exchanges_contexts_;
  Lists<Occurrence> occurrences_;       // by atom
  std::vector<RuleState> states_;       // by rule
  std::vector<std::uint32_t> changed_;  // the rules that need an image
  IndexSet rules_;
  std::vector<std::uint32_t> images_;  // by atom; the identity between calls
  /// By atom of a supplied context: the least atom with which it is interchangeable.
  std::map<model::Atom, model::Atom> interchangeable_;
};

}  // namespace mcssolve::symmetry
