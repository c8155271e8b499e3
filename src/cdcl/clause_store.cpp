#include "cdcl/clause_store.hpp"

#include <bit>
#include <cassert>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>

namespace mcssolve::cdcl {

constexpr std::uint32_t least_recycled = 16;
/// An emptied list keeps less room than this, since it will mostly be filled again.
constexpr std::uint32_t least_released = 512;

template <class T>
void ClauseStore::allocate(List<T>& list) {
  if (list.capacity == 0) return;
  T* const items = static_cast<T*>(memory_.allocate(list.capacity * sizeof(T), alignof(T)));
  std::uninitialized_copy_n(list.items, list.size, items);
  list.items = items;
}

template <class T>
[[gnu::noinline]] void ClauseStore::grow(List<T>& list) {
  List<T> old = list;
  list.capacity = std::bit_ceil(std::max(list.capacity + list.capacity / 4 + 1, 2U));
  if constexpr (std::is_same_v<T, Watch>) {
    std::vector<Watch*>& spare = spare_[static_cast<std::size_t>(std::countr_zero(list.capacity))];
    if (spare.empty()) {
      allocate(list);
    } else {
      list.items = spare.back();
      spare.pop_back();
      std::copy_n(old.items, old.size, list.items);
    }
    recycle(old);
  } else {
    allocate(list);
  }
}

void ClauseStore::recycle(List<Watch>& list) {
  if (list.capacity >= least_recycled)
    spare_[static_cast<std::size_t>(std::countr_zero(std::bit_floor(list.capacity)))].push_back(list.items);
  list = {};
}

void ClauseStore::reserve(const Lists<Lit>& clauses) {
  if (in_use_) return;
  std::size_t words = 0;
  for (std::uint32_t i = 0; i < clauses.size(); ++i) {
    const auto lits = clauses[i];
    if (lits.size() < 2) continue;
    if (lits.size() > 2) words += Clause::header_words + lits.size();
    for (const Lit lit : lits.first(2)) {
      Watches& watches = watches_[lit.code()];
      ++(lits.size() == 2 ? watches.binary.capacity : watches.longer.capacity);
    }
  }
  // What is reserved for learned clauses takes no memory until it is used.
  arena_.reserve(words + words / 2);
  for (Watches& watches : watches_) {
    allocate(watches.binary);
    allocate(watches.longer);
  }
  in_use_ = true;
}

template <class T>
inline void ClauseStore::push(List<T>& list, T item) {
  if (list.size == list.capacity) grow(list);
  list.items[list.size++] = item;
}

Reason ClauseStore::add(std::span<const Lit> lits) {
  assert(lits.size() >= 2);
  in_use_ = true;
  if (lits.size() == 2) {
    push(watches_[lits[0].code()].binary, lits[1]);
    push(watches_[lits[1].code()].binary, lits[0]);
    return {Reason::binary, lits[1].code()};
  }
  if (arena_.size() + Clause::header_words + lits.size() >= no_index) throw std::bad_alloc();
  const ClauseRef ref{size32(arena_)};
  arena_.insert(arena_.end(), {Lit::from_code(size32(lits)), Lit::from_code(2), Lit::from_code(0)});
  arena_.insert(arena_.end(), lits.begin(), lits.end());
  push(watches_[lits[0].code()].longer, {lits[1], ref});
  push(watches_[lits[1].code()].longer, {lits[0], ref});
  return {Reason::clause, index(ref)};
}

Reason ClauseStore::learn(std::span<const Lit> lits, std::uint32_t glue) {
  const Reason reason = add(lits);
  if (reason.kind == Reason::clause) {
    learned_.push_back(ClauseRef{reason.data});
    Clause clause = (*this)[learned_.back()];
    clause.mark_learned();
    clause.set_glue(glue);
    clause.set_life(Clause::max_life);
  }
  return reason;
}

inline bool ClauseStore::visit_longer(Lit falsified, Trail& trail) {
  List<Watch>& list = watches_[falsified.code()].longer;
  const Value* const values = trail.values().data();
  Lit* const arena = arena_.data();
  Watch* const end = list.items + list.size;
  Watch* kept = list.items;
  std::uint64_t visits = 1 + list.size / 8;
  std::uint64_t scanned = 0;
  for (Watch* next = list.items; next != end;) {
    const Watch watch = *next++;
    *kept++ = watch;
    if (values[watch.blocker.code()] == Value::yes) continue;
    ++visits;
    Clause clause(arena + index(watch.clause));
    const auto lits = clause.lits();
    const Lit other = Lit::from_code(lits[0].code() ^ lits[1].code() ^ falsified.code());
    if (values[other.code()] == Value::yes) {
      kept[-1].blocker = other;
      continue;
    }
    const std::uint32_t size = clause.size();
    const std::uint32_t resume = clause.resume();
    std::uint32_t at = resume;
    while (at < size && values[lits[at].code()] == Value::no) ++at;
    scanned += at - resume;
    if (at == size) {
      for (at = 2; at < resume && values[lits[at].code()] == Value::no;) ++at;
      scanned += at;
      if (at == resume) at = size;
    }
    if (at < size) {
      const Lit found = lits[at];
      clause.set_resume(at);
      if (values[found.code()] == Value::yes) {
        kept[-1].blocker = found;
        continue;
      }
      lits[0] = other;
      lits[1] = found;
      lits[at] = falsified;
      push(watches_[found.code()].longer, {other, watch.clause});
      --kept;
    } else if (values[other.code()] == Value::open) {
      trail.assign(other, {Reason::clause, index(watch.clause)});
    } else {
      conflicting_ = watch.clause;
      while (next != end) *kept++ = *next++;
    }
  }
  list.size = static_cast<std::uint32_t>(kept - list.items);
  if (list.capacity >= least_released && list.size == 0) recycle(list);
  ticks_ += visits;
  trail.spend(scanned);
  return conflicting_ == no_clause;
}

bool ClauseStore::propagate(Trail& trail, Conflict& conflict) {
  conflicting_ = no_clause;
  while (propagated_ < trail.size()) {
    const Lit falsified = ~trail[propagated_++];
    const List<Lit>& binary = watches_[falsified.code()].binary;
    for (const Lit other : std::span(binary.items, binary.size)) {
      const Value value = trail.value(other);
      if (value == Value::yes) continue;
      if (value == Value::no) {
        conflict.lits = {falsified, other};
        return false;
      }
      trail.assign(other, {Reason::binary, falsified.code()});
    }
    if (!visit_longer(falsified, trail)) {
      const auto lits = (*this)[conflicting_].lits();
      conflict.lits.assign(lits.begin(), lits.end());
      return false;
    }
  }
  return true;
}

bool ClauseStore::locked(ClauseRef ref, const Trail& trail) {
  const auto watched = (*this)[ref].lits().first(2);
  return std::any_of(watched.begin(), watched.end(), [&](Lit lit) {
    return trail.is_true(lit) && trail.reason(lit).kind == Reason::clause &&
           trail.reason(lit).data == index(ref);
  });
}

void ClauseStore::collect(Trail& trail) {
  // Clauses before the first garbage stay where they are; the others note their new place in `resume`.
  const auto words = [&](std::uint32_t at) { return Clause::header_words + (*this)[ClauseRef{at}].size(); };
  std::uint32_t first = 0;
  while (first < arena_.size() && !(*this)[ClauseRef{first}].garbage()) first += words(first);
  std::uint32_t end = first;
  for (std::uint32_t at = first; at < arena_.size(); at += words(at)) {
    Clause clause = (*this)[ClauseRef{at}];
    clause.set_resume(clause.garbage() ? no_index : end);
    if (!clause.garbage()) end += words(at);
  }
  const auto moved = [&](ClauseRef ref) {
    return index(ref) < first ? ref : ClauseRef{(*this)[ref].resume()};
  };

  for (Watches& watches : watches_) {
    List<Watch>& list = watches.longer;
    const std::span old(list.items, list.size);
    list.size = 0;
    for (Watch watch : old) {
      watch.clause = moved(watch.clause);
      if (watch.clause != no_clause) list.items[list.size++] = watch;
    }
  }
  for (std::uint32_t position = 0; position < trail.size(); ++position) {
    const Reason reason = trail.reason(trail[position]);
    if (reason.kind == Reason::clause) {
      trail.set_reason(trail[position], {Reason::clause, index(moved(ClauseRef{reason.data}))});
    }
  }
  for (ClauseRef& ref : learned_) ref = moved(ref);
  std::erase(learned_, no_clause);

  for (std::uint32_t at = first; at < arena_.size();) {
    Clause clause = (*this)[ClauseRef{at}];
    const std::uint32_t count = words(at);
    const std::uint32_t target = clause.resume();
    clause.set_resume(2);
    if (target != no_index) std::copy_n(arena_.begin() + at, count, arena_.begin() + target);
    at += count;
  }
  arena_.resize(end);
}

}  // namespace mcssolve::cdcl
