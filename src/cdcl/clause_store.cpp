#include "cdcl/clause_store.hpp"

#include <cassert>
#include <memory>
#include <new>
#include <utility>

namespace mcssolve::cdcl {

template <class T>
[[gnu::noinline]] void ClauseStore::grow(List<T>& list) {
  list.capacity = std::max(2 * list.capacity, 2U);
  T* const items = static_cast<T*>(memory_.allocate(list.capacity * sizeof(T), alignof(T)));
  std::uninitialized_copy_n(list.items, list.size, items);
  list.items = items;
}

template <class T>
inline void ClauseStore::push(List<T>& list, T item) {
  if (list.size == list.capacity) grow(list);
  list.items[list.size++] = item;
}

Reason ClauseStore::add(std::span<const Lit> lits) {
  assert(lits.size() >= 2);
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
    if (at == size) {
      for (at = 2; at < resume && values[lits[at].code()] == Value::no;) ++at;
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
  ticks_ += visits;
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
