// The atoms that the grounder has met, by predicate: which can be derived, and which are known true or false.
// An entry becomes an atom of the system only once a rule needs it, so attempts leave no trace in an
// alphabet.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/hash.hpp"
#include "language/ground/domain/allowance.hpp"
#include "language/ground/domain/names.hpp"

namespace mcssolve::ground {

enum class EntryId : std::uint32_t {};
constexpr EntryId no_entry{no_index};

/// What holds in every equilibrium.
enum class Truth : std::uint8_t { pending, no, open, yes };

constexpr Truth opposite(Truth truth) {
  return truth == Truth::yes ? Truth::no : truth == Truth::no ? Truth::yes : truth;
}

struct GroundLiteral {
  EntryId entry{};
  Sign sign = Sign::positive;
  Role role = Role::own;
};

struct Entry {
  std::uint32_t predicate = no_index;  ///< none for an atom that only ground rules mention
  std::uint32_t arguments = 0;
  std::uint32_t position = no_index;  ///< in `Predicate::derived`, if it is derivable
  Atom atom{no_index};
  Truth truth = Truth::pending;
  bool published = false;   ///< an earlier round has shown it to be a fact
  bool simplified = false;  ///< the system will lack some of its rules, so as a fact it must be stated
  bool free = false;        ///< its logic lets it be true without a rule

  [[nodiscard]] bool derivable() const { return position != no_index; }
  /// Whether it is false and has left no trace in the system, so that a later part may still define it.
  [[nodiscard]] bool was_only_tried() const {
    return truth == Truth::no && !derivable() && index(atom) == no_index;
  }
};

/// Of a context, or of all members of a family at once.
struct Predicate {
  ContextId context{};
  Signature signature{};
  std::uint32_t prefix = 0;  ///< its atoms have so many more arguments in front, those of their context
  bool membership = false;
  model::LogicKind logic = model::LogicKind::asp;
  IndexSet table{};
  std::vector<EntryId> unsettled{};  ///< the entries that have come while it is not complete
  /// In order of derivation. A round sees those before `visible`; those from `old` on are new in it.
  std::vector<EntryId> derived{};
  std::uint32_t old = 0;
  std::uint32_t visible = 0;
  std::uint32_t earlier = 0;  ///< so many were derived by earlier parts
  bool complete = false;      ///< this part derives nothing more, and no truth is pending

  [[nodiscard]] bool is_asp() const { return logic == model::LogicKind::asp; }
  [[nodiscard]] std::uint32_t width() const { return prefix + signature.arity; }
  /// Whether its atoms without an entry are known to be false.
  [[nodiscard]] bool is_closed() const { return complete && is_asp(); }
};

/// As in `p/2`.
std::string spelled(Signature signature, const model::SymbolTable& symbols);

/// How many of each there were before the part that is being ground.
struct PartStart {
  std::uint32_t entries = 0;
  std::uint32_t atoms = 0;
  std::uint32_t rules = 0;
  std::uint32_t externals = 0;
};

class Domain {
 public:
  Domain(model::SymbolTable& symbols, Draft& draft, Allowance& allowance)
      : symbols_(symbols), draft_(draft), allowance_(allowance) {}

  /// Lets every predicate grow again. What is known about the atoms so far stays.
  void start_part();
  [[nodiscard]] const PartStart& part_start() const { return part_start_; }
  /// Whether an earlier part has had the last word on it.
  [[nodiscard]] bool is_earlier(EntryId id) const {
    const Entry& entry = entries_[index(id)];
    if (index(id) >= part_start_.entries && entry.predicate != no_index) return false;
    return index(entry.atom) < part_start_.atoms ||
           (entry.predicate != no_index && entry.position < predicates_[entry.predicate].earlier);
  }
  /// Refuses a rule with this head if that would change what an earlier part means.
  void check_head(EntryId id) {
    if (index(id) < part_start_.entries) check_earlier_head(id);
  }

  std::uint32_t add_predicate(ContextId family, Signature signature, bool membership = false);
  /// The predicate that has been added, or `no_index`.
  [[nodiscard]] std::uint32_t find_predicate(ContextId family, Signature signature) const;
  /// Sets the predicate of a rewritten literal.
  void resolve(Literal& literal);
  [[nodiscard]] std::uint32_t predicate_count() const { return size32(predicates_); }
  [[nodiscard]] const Predicate& predicate(std::uint32_t id) const { return predicates_[id]; }
  [[nodiscard]] std::string spelled(std::uint32_t predicate) const {
    return ground::spelled(predicates_[predicate].signature, symbols_);
  }

  [[nodiscard]] std::uint32_t size() const { return size32(entries_); }
  Entry& operator[](EntryId id) { return entries_[index(id)]; }
  const Entry& operator[](EntryId id) const { return entries_[index(id)]; }
  [[nodiscard]] const Symbol* arguments(EntryId id) const {
    return arguments_.data() + entries_[index(id)].arguments;
  }

  [[nodiscard]] bool has_arguments(EntryId id, std::span<const Symbol> arguments) const;
  /// The entry with these arguments, or `no_entry`.
  [[nodiscard]] EntryId find(std::uint32_t predicate, std::span<const Symbol> arguments) const;
  EntryId insert(std::uint32_t predicate, std::span<const Symbol> arguments);
  /// Gives each new atom of the draft an entry. An atom whose predicate is unknown gets none, and is a *lone*
  /// atom.
  void adopt_atoms();
  /// Makes the predicates of the new atoms known.
  void add_predicates_of_atoms();
  /// Of an atom that is adopted.
  [[nodiscard]] EntryId entry(Atom atom) const { return adopted_[index(atom)]; }

  Symbol context_name(EntryId id);
  Symbol context_name(std::uint32_t predicate, std::span<const Symbol> prefix) {
    return draft_.contexts().member_name(predicates_[predicate].context, prefix);
  }
  /// All members of families are declared from now on.
  void close_contexts() { contexts_closed_ = true; }
  /// Whether the entry's context is known not to exist.
  bool lacks_context(EntryId id) {
    return contexts_closed_ && draft_.contexts().find(context_name(id)) == no_context;
  }
  /// Its context must exist, or else be named without variables at this place.
  ContextId context(EntryId id, Place place = {});
  /// The entry as an atom of the system.
  Atom atom(EntryId id, Place place = {}) {
    const Atom known = entries_[index(id)].atom;
    return index(known) != no_index ? known : make_atom(id, place);
  }

  /// Makes the entry derivable, and says whether that is news.
  bool derive(EntryId id);
  /// Shows what the last round derived. Returns the predicates that have grown.
  const std::vector<std::uint32_t>& next_round();
  /// Returns the entries whose truth must now be settled.
  std::vector<EntryId> complete(std::uint32_t predicate) {
    predicates_[predicate].complete = true;
    return std::exchange(predicates_[predicate].unsettled, {});
  }

 private:
  [[nodiscard]] bool has_predicate(const model::AtomInfo& info) const;
  void check_earlier_head(EntryId id);
  EntryId adopt(const model::AtomInfo& info);
  EntryId intern(std::uint32_t predicate, std::span<const Symbol> arguments);
  Atom make_atom(EntryId id, Place place);

  model::SymbolTable& symbols_;
  Draft& draft_;
  Allowance& allowance_;
  std::vector<Predicate> predicates_;
  IndexSet by_signature_;
  std::vector<Entry> entries_;
  std::vector<Symbol> arguments_;
  std::vector<EntryId> adopted_;  // by atom
  PartStart part_start_;
  std::vector<Symbol> buffer_;
  std::vector<std::uint32_t> growing_;  // the predicates with atoms that are not visible yet
  std::vector<std::uint32_t> grown_;    // those with atoms that are new in this round
  bool contexts_closed_ = false;
};

}  // namespace mcssolve::ground
