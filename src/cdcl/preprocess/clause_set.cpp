#include "cdcl/preprocess/clause_set.hpp"

#include <algorithm>
#include <cassert>
#include <new>

namespace mcssolve::preprocess {

using cdcl::Lit;
using cdcl::Value;

ClauseSet::ClauseSet(const Lists<Lit>& clauses, std::uint32_t variables)
    : counts_(2 * std::size_t{variables}, 0),
      values_(counts_.size(), Value::open),
      touched_(variables, true) {
  occurrences_.resize(counts_.size());
  occurrences_.reserve([&](auto count) {
    for (const Lit lit : clauses.items()) count(lit.code());
  });
  lits_.reserve(3 * clauses.items().size());
  entries_.reserve(2 * std::size_t{clauses.size()});
  for (std::uint32_t clause = 0; clause < clauses.size(); ++clause) add(clauses[clause]);
  propagate();
}

std::span<const std::uint32_t> ClauseSet::occurrences(Lit lit) {
  const auto list = occurrences_[lit.code()];
  steps_ += 1 + list.size();
  if (list.size() != count(lit)) {
    const auto is_removed = [&](std::uint32_t clause) { return entries_[clause].size == 0; };
    const auto end = std::remove_if(list.begin(), list.end(), is_removed);
    occurrences_.truncate(lit.code(), static_cast<std::size_t>(end - list.begin()));
  }
  assert(occurrences_[lit.code()].size() == count(lit));
  return occurrences_[lit.code()];
}

void ClauseSet::add(std::span<const Lit> lits) {
  assert(cdcl::is_normal(lits));
  if (lits.empty()) consistent_ = false;
  if (lits.size() == 1) assign(lits[0]);
  if (lits.size() < 2) return;
  if (lits_.size() + lits.size() >= no_index) throw std::bad_alloc();
  const std::uint32_t clause = size();
  entries_.push_back({size32(lits_), size32(lits)});
  lits_.insert(lits_.end(), lits.begin(), lits.end());
  for (const Lit lit : lits) {
    occurrences_.push(lit.code(), clause);
    ++counts_[lit.code()];
  }
  note_change(clause);
}

void ClauseSet::remove(std::uint32_t clause) {
  for (const Lit lit : (*this)[clause]) {
    --counts_[lit.code()];
    touched_[index(lit.var())] = true;
  }
  entries_[clause].size = 0;
}

void ClauseSet::strengthen(std::uint32_t clause, Lit dropped) {
  Entry& entry = entries_[clause];
  const std::span lits(lits_.data() + entry.start, entry.size);
  if (lits.size() == 2) {
    assign(lits[0] == dropped ? lits[1] : lits[0]);
    return remove(clause);
  }
  const auto place = std::ranges::find(lits, dropped);
  std::copy(place + 1, lits.end(), place);
  --entry.size;
  const auto list = occurrences_[dropped.code()];
  steps_ += list.size() / 8;
  *std::ranges::find(list, clause) = list.back();
  occurrences_.truncate(dropped.code(), list.size() - 1);
  --counts_[dropped.code()];
  touched_[index(dropped.var())] = true;
  note_change(clause);
}

void ClauseSet::propagate() {
  std::vector<std::uint32_t> shortened;
  while (!units_.empty() && consistent_) {
    const Lit unit = units_.back();
    units_.pop_back();
    for (const std::uint32_t clause : occurrences(unit)) remove(clause);
    const auto falsified = occurrences(~unit);
    shortened.assign(falsified.begin(), falsified.end());
    for (const std::uint32_t clause : shortened) strengthen(clause, ~unit);
  }
}

std::uint32_t ClauseSet::next_changed() {
  while (!changed_.empty()) {
    const std::uint32_t clause = changed_.back();
    changed_.pop_back();
    if (entries_[clause].size > 0) return clause;
  }
  return no_index;
}

bool ClauseSet::take_touch(cdcl::Var var) {
  const bool touched = touched_[index(var)];
  touched_[index(var)] = false;
  return touched;
}

void ClauseSet::note_change(std::uint32_t clause) {
  std::uint32_t signature = 0;
  for (const Lit lit : (*this)[clause]) {
    signature |= 1U << (index(lit.var()) % 32);
    touched_[index(lit.var())] = true;
  }
  entries_[clause].signature = signature;
  changed_.push_back(clause);
}

void ClauseSet::assign(Lit lit) {
  if (value(lit) == Value::no) consistent_ = false;
  if (value(lit) != Value::open) return;
  set_true(lit, values_);
  units_.push_back(lit);
}

}  // namespace mcssolve::preprocess
