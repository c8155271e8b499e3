// The atoms that the grounder has met, by predicate: which can be derived, and which are known true or false.
// An entry becomes an atom of the system only once a rule needs it, so attempts leave no trace in an
// alphabet.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/hash.hpp"
#include "draft/draft.hpp"
#include "ground/domain/budget.hpp"

namespace mcssolve::ground {

enum class EntryId : std::uint32_t {};
constexpr EntryId no_entry{no_index};

/// What holds in every equilibrium, whichever bridge rules are removed or forced.
enum class Truth : std::uint8_t { pending, open, yes, no };

struct GroundLiteral {
  EntryId entry{};
  Sign sign = Sign::positive;
};

struct Entry {
  std::uint32_t predicate = no_index;  ///< none for an atom that only ground rules mention
  std::uint32_t arguments = 0;
  std::uint32_t position = no_index;  ///< in `Predicate::derived`, if it is derivable
  Atom atom{no_index};
  Truth truth = Truth::pending;
  bool instantiated = false;  ///< the head of an instance of a rule with variables

  [[nodiscard]] bool derivable() const { return position != no_index; }
};

struct Predicate {
  ContextId context{};
  Signature signature{};
  IndexSet table{};
  std::vector<EntryId> entries{};
  /// In order of derivation. A round sees those before `visible`; those from `old` on are new in it.
  std::vector<EntryId> derived{};
  std::uint32_t old = 0;
  std::uint32_t visible = 0;
  bool complete = false;  ///< nothing more will be derived, and no truth is pending
};

class Domain {
 public:
  Domain(model::SymbolTable& symbols, Draft& draft, Budget& budget)
      : symbols_(symbols), draft_(draft), budget_(budget) {}

  std::uint32_t add_predicate(ContextId context, Signature signature);
  [[nodiscard]] std::uint32_t predicate_count() const { return size32(predicates_); }
  [[nodiscard]] const Predicate& predicate(std::uint32_t id) const { return predicates_[id]; }

  [[nodiscard]] std::uint32_t size() const { return size32(entries_); }
  Entry& operator[](EntryId id) { return entries_[index(id)]; }
  const Entry& operator[](EntryId id) const { return entries_[index(id)]; }
  [[nodiscard]] Symbol argument(EntryId id, std::size_t position) const {
    return arguments_[entries_[index(id)].arguments + position];
  }

  /// The entry with these arguments, or `no_entry`.
  [[nodiscard]] EntryId find(std::uint32_t predicate, std::span<const Symbol> arguments) const;
  EntryId insert(std::uint32_t predicate, std::span<const Symbol> arguments);
  /// An entry for each atom that the system already has. Call it once, when all predicates are known.
  std::vector<EntryId> adopt_atoms();
  /// The entry as an atom of the system.
  Atom atom(EntryId id);

  /// Makes the entry derivable, and says whether that is news.
  bool derive(EntryId id);
  /// Shows what the last round derived. Returns the predicates that have grown.
  const std::vector<std::uint32_t>& next_round();
  void complete(std::uint32_t predicate) { predicates_[predicate].complete = true; }
  /// Whether its atoms without an entry are known to be false.
  [[nodiscard]] bool is_closed(std::uint32_t predicate) const {
    return initial_truth(predicates_[predicate].context, predicates_[predicate].complete) == Truth::no;
  }

 private:
  [[nodiscard]] bool has_arguments(EntryId id, std::span<const Symbol> arguments) const;
  [[nodiscard]] Truth initial_truth(ContextId context, bool complete) const;
  EntryId adopt(const model::AtomInfo& info);
  EntryId intern(std::uint32_t predicate, std::span<const Symbol> arguments);

  model::SymbolTable& symbols_;
  Draft& draft_;
  Budget& budget_;
  std::vector<Predicate> predicates_;
  IndexSet by_signature_;
  std::vector<Entry> entries_;
  std::vector<Symbol> arguments_;
  std::vector<std::uint32_t> growing_;  // the predicates with atoms that are not visible yet
  std::vector<std::uint32_t> grown_;    // those with atoms that are new in this round
};

}  // namespace mcssolve::ground
