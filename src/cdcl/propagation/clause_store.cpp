#include "cdcl/propagation/clause_store.hpp"

#include <cassert>
#include <new>
#include <utility>

namespace mcssolve::cdcl {

void ClauseStore::load(const Lists<Lit>& clauses) {
  assert(unused());
  in_use_ = true;
  short_ = ShortClauses(clauses, watches_.size() / 2);
  const auto is_long = [](std::span<const Lit> lits) {
    return lits.size() > 1 && !ShortClauses::takes(lits);
  };
  std::size_t words = 0;
  watches_.reserve([&](auto count) {
    for (std::uint32_t i = 0; i < clauses.size(); ++i) {
      if (!is_long(clauses[i])) continue;
      words += Clause::header_words + clauses[i].size();
      count(clauses[i][0].code());
      count(clauses[i][1].code());
    }
  });
  // What is reserved for learned clauses takes no memory until it is used.
  arena_.reserve(words + words / 2);
  for (std::uint32_t i = 0; i < clauses.size(); ++i) {
    if (is_long(clauses[i])) add(clauses[i]);
  }
}

Reason ClauseStore::add(std::span<const Lit> lits) {
  assert(lits.size() >= 2);
  in_use_ = true;
  if (lits.size() == 2) {
    watches_.push(lits[0].code(), {lits[1], no_clause});
    watches_.push(lits[1].code(), {lits[0], no_clause});
    return {Reason::binary, lits[1].code()};
  }
  if (arena_.size() + Clause::header_words + lits.size() >= no_index) throw std::bad_alloc();
  const ClauseRef ref{size32(arena_)};
  arena_.insert(arena_.end(), {Lit::from_code(size32(lits)), Lit::from_code(2), Lit::from_code(0)});
  arena_.insert(arena_.end(), lits.begin(), lits.end());
  watches_.push(lits[0].code(), {lits[1], ref});
  watches_.push(lits[1].code(), {lits[0], ref});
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

inline bool ClauseStore::visit_watches(Lit falsified, Trail& trail, ConflictClause& conflict) {
  const std::span<Watch> list = watches_[falsified.code()];
  if (list.empty()) return true;
  const Value* const values = trail.values().data();
  Lit* const arena = arena_.data();
  Watch* const end = list.data() + list.size();
  Watch* kept = list.data();
  std::uint64_t visits = 1 + list.size() / 8;
  std::uint64_t scanned = 0;
  bool consistent = true;
  for (Watch* next = list.data(); next != end;) {
    const Watch watch = *next++;
    *kept++ = watch;
    if (values[watch.blocker.code()] == Value::yes) continue;
    if (watch.clause == no_clause) {
      if (values[watch.blocker.code()] == Value::open) {
        trail.assign(watch.blocker, {Reason::binary, falsified.code()});
        continue;
      }
      conflict.lits = {falsified, watch.blocker};
      consistent = false;
      while (next != end) *kept++ = *next++;
      break;
    }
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
      const Watch moved{other, watch.clause};
      if (!watches_.push_in_place(found.code(), moved)) postponed_.emplace_back(found, moved);
      --kept;
    } else if (values[other.code()] == Value::open) {
      trail.assign(other, {Reason::clause, index(watch.clause)});
    } else {
      conflicting_ = watch.clause;
      conflict.lits.assign(lits.begin(), lits.end());
      consistent = false;
      while (next != end) *kept++ = *next++;
    }
  }
  watches_.truncate(falsified.code(), static_cast<std::size_t>(kept - list.data()));
  for (; !postponed_.empty(); postponed_.pop_back())
    watches_.push(postponed_.back().first.code(), postponed_.back().second);
  ticks_ += visits;
  trail.spend(scanned);
  return consistent;
}

/// Short clauses go first, since they give the better reasons.
bool ClauseStore::propagate(Trail& trail, ConflictClause& conflict) {
  in_use_ = true;
  conflicting_ = no_clause;
  while (propagated_ < trail.size()) {
    while (short_propagated_ < trail.size()) {
      ++ticks_;
      if (!short_.propagate(~trail[short_propagated_++], trail, conflict)) return false;
    }
    if (!visit_watches(~trail[propagated_++], trail, conflict)) return false;
  }
  return true;
}

void ClauseStore::drop_satisfied(const Trail& trail) {
  if (trail.size_at(0) == units_at_last_drop_) return;
  units_at_last_drop_ = trail.size_at(0);
  const auto holds = [&](Lit lit) { return trail.is_true(lit) && trail.position(lit) < units_at_last_drop_; };
  for (std::uint32_t at = 0; at < arena_.size();) {
    Clause clause = (*this)[ClauseRef{at}];
    if (std::ranges::any_of(clause.lits(), holds) && !locked(ClauseRef{at}, trail)) clause.mark_garbage();
    at += Clause::header_words + clause.size();
  }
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

  for (std::uint32_t code = 0; code < watches_.size(); ++code) {
    const std::span<Watch> list = watches_[code];
    std::size_t kept = 0;
    for (const Watch watch : list) {
      const bool binary = watch.clause == no_clause;
      const ClauseRef place = binary ? no_clause : moved(watch.clause);
      if (binary || place != no_clause) list[kept++] = {watch.blocker, place};
    }
    watches_.truncate(code, kept);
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
