// Clauses with lists of all their occurrences, for simplifications that remove and add clauses.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/growing_lists.hpp"
#include "cdcl/formula/formula.hpp"
#include "cdcl/formula/literal.hpp"

namespace mcssolve::preprocess {

/// Each clause is sorted. After `propagate`, none has an assigned literal.
class ClauseSet {
 public:
  ClauseSet(const Lists<cdcl::Lit>& clauses, std::uint32_t variables);

  [[nodiscard]] bool consistent() const { return consistent_; }
  /// Clauses are numbered from 0, and removed ones keep their numbers.
  [[nodiscard]] std::uint32_t size() const { return size32(entries_); }
  /// Empty if the clause was removed. Valid until a clause is added.
  std::span<const cdcl::Lit> operator[](std::uint32_t clause) const {
    return {lits_.data() + entries_[clause].start, entries_[clause].size};
  }
  /// Has a bit for each of the clause's variables, so that most pairs of clauses differ at a glance.
  [[nodiscard]] std::uint32_t signature(std::uint32_t clause) const { return entries_[clause].signature; }
  [[nodiscard]] std::uint32_t count(cdcl::Lit lit) const { return counts_[lit.code()]; }
  /// Valid until a clause is added or strengthened.
  std::span<const std::uint32_t> occurrences(cdcl::Lit lit);
  [[nodiscard]] cdcl::Value value(cdcl::Lit lit) const { return values_[lit.code()]; }

  /// The clause must be normalised, and lie elsewhere.
  void add(std::span<const cdcl::Lit> lits);
  void remove(std::uint32_t clause);
  void strengthen(std::uint32_t clause, cdcl::Lit dropped);
  void propagate();

  /// A clause that is new or has become shorter since it was last returned, or `no_index`.
  std::uint32_t next_changed();
  /// Whether a clause of the variable has changed since the last call for it.
  bool take_touch(cdcl::Var var);

  void spend(std::uint64_t steps) { steps_ += steps; }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

 private:
  struct Entry {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
    std::uint32_t signature = 0;
  };

  void note_change(std::uint32_t clause);
  void assign(cdcl::Lit lit);

  std::vector<cdcl::Lit> lits_;
  std::vector<Entry> entries_;
  GrowingLists<std::uint32_t> occurrences_;  // by literal code; may still have removed clauses
  std::vector<std::uint32_t> counts_;
  std::vector<cdcl::Value> values_;
  std::vector<bool> touched_;
  std::vector<cdcl::Lit> units_;  // not yet propagated
  std::vector<std::uint32_t> changed_;
  bool consistent_ = true;
  std::uint64_t steps_ = 0;
};

}  // namespace mcssolve::preprocess
