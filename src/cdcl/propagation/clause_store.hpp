// Clauses in one arena, and unit propagation over them.
//
// Two watched literals (Moskewicz et al.) with blockers (Chu et al.), and a saved search position (Gent).
// Binary clauses live only in the watch lists, and the short ones among the first clauses in `ShortClauses`.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/growing_lists.hpp"
#include "base/lists.hpp"
#include "cdcl/propagation/conflict.hpp"
#include "cdcl/propagation/short_clauses.hpp"
#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

enum class ClauseRef : std::uint32_t {};
constexpr ClauseRef no_clause{no_index};

/// A handle on a clause of three or more literals; valid until a clause is added or collected.
/// Its first two literals are watched. While it is a reason, the implied literal is one of them.
class Clause {
 public:
  static constexpr std::uint32_t header_words = 3;
  static constexpr std::uint32_t max_life = 3;

  explicit Clause(Lit* words) : words_(words) {}

  [[nodiscard]] std::uint32_t size() const { return words_[0].code(); }
  [[nodiscard]] std::span<Lit> lits() const { return {words_ + header_words, size()}; }

  /// Where the last search for a literal to watch ended.
  [[nodiscard]] std::uint32_t resume() const { return words_[1].code(); }
  void set_resume(std::uint32_t position) { words_[1] = Lit::from_code(position); }

  [[nodiscard]] bool learned() const { return field(0, 1) != 0; }
  [[nodiscard]] bool garbage() const { return field(1, 1) != 0; }
  /// Refilled whenever a conflict uses the clause, and drained by each round of deletion.
  [[nodiscard]] std::uint32_t life() const { return field(2, 2); }
  /// The number of decision levels among its literals (Audemard and Simon).
  [[nodiscard]] std::uint32_t glue() const { return field(8, 24); }
  void mark_learned() { set_field(0, 1, 1); }
  void mark_garbage() { set_field(1, 1, 1); }
  void set_life(std::uint32_t life) { set_field(2, 2, life); }
  void set_glue(std::uint32_t glue) { set_field(8, 24, std::min(glue, (1U << 24U) - 1)); }

 private:
  [[nodiscard]] std::uint32_t field(unsigned shift, unsigned bits) const {
    return (words_[2].code() >> shift) & ((1U << bits) - 1);
  }
  void set_field(unsigned shift, unsigned bits, std::uint32_t value) {
    words_[2] = Lit::from_code((words_[2].code() & ~(((1U << bits) - 1) << shift)) | (value << shift));
  }

  Lit* words_;
};

class ClauseStore {
 public:
  void resize(std::uint32_t variables) { watches_.resize(2 * std::size_t{variables}); }

  /// Whether nothing was added or propagated yet.
  [[nodiscard]] bool unused() const { return !in_use_; }
  /// Fills an unused store with those of the normalised clauses that have two or more literals.
  void load(const Lists<Lit>& clauses);

  /// Adds a clause of two or more literals and watches the first two. Returns the reason that it would be
  /// for its first literal.
  Reason add(std::span<const Lit> lits);
  Reason learn(std::span<const Lit> lits, std::uint32_t glue);

  Clause operator[](ClauseRef ref) { return Clause(arena_.data() + index(ref)); }
  [[nodiscard]] const std::vector<ClauseRef>& learned() const { return learned_; }

  /// Propagates the new part of the trail. On a conflict it fills `conflict` and returns false.
  bool propagate(Trail& trail, ConflictClause& conflict);
  /// The clause of the last conflict, if that is in the arena.
  [[nodiscard]] ClauseRef conflicting() const { return conflicting_; }
  void backtrack(std::uint32_t size) {
    propagated_ = std::min(propagated_, size);
    short_propagated_ = std::min(short_propagated_, size);
    conflicting_ = no_clause;
  }

  /// Whether the clause is the reason of an assigned literal.
  bool locked(ClauseRef ref, const Trail& trail);
  /// Marks the clauses that hold on level 0 as garbage, if there are new units.
  void drop_satisfied(const Trail& trail);
  /// Frees the garbage, none of which may be locked, and updates the reasons on the trail.
  void collect(Trail& trail);

  /// Counts memory accesses: a measure of time that is the same in every run.
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }

 private:
  struct Watch {
    Lit blocker;       // another literal of the clause; while it is true the clause needs no visit
    ClauseRef clause;  // `no_clause` for a binary one
  };

  bool visit_watches(Lit falsified, Trail& trail, ConflictClause& conflict);

  ShortClauses short_;
  GrowingLists<Watch> watches_;                   // by the code of the literal whose falsity they await
  std::vector<std::pair<Lit, Watch>> postponed_;  // for full lists, until the visit of a list is over
  std::vector<Lit> arena_;
  std::vector<ClauseRef> learned_;
  bool in_use_ = false;
  std::uint32_t propagated_ = 0;
  std::uint32_t short_propagated_ = 0;
  std::uint32_t units_at_last_drop_ = 1;
  ClauseRef conflicting_ = no_clause;
  std::uint64_t ticks_ = 0;
};

}  // namespace mcssolve::cdcl
