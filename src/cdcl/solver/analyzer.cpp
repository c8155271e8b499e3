#include "cdcl/solver/analyzer.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace mcssolve::cdcl {

/// Visits the false literals that imply the true `lit`.
template <class Visit>
inline void Analyzer::for_each_antecedent(Lit lit, Visit visit) {
  const Reason reason = trail_.reason(lit);
  if (reason.kind == Reason::binary) {
    visit(Lit::from_code(reason.data));
  } else if (reason.kind >= Reason::ternary) {
    visit(Lit::from_code(reason.data));
    visit(Lit::from_code(reason.kind - Reason::ternary));
  } else if (reason.kind == Reason::clause) {
    for (const Lit other : clauses_[ClauseRef{reason.data}].lits()) {
      if (other != lit) visit(other);
    }
  } else {
    assert(reason.kind >= Reason::propagator);
    explanation_.clear();
    propagators_[reason.kind - Reason::propagator]->explain(trail_, lit, explanation_);
    for (const Lit other : explanation_) visit(other);
  }
}

inline void Analyzer::mark(Lit lit, Mark mark) {
  marks_[index(lit.var())] = mark;
  marked_.push_back(lit.var());
}

void Analyzer::analyze(std::span<const Lit> conflict) {
  const std::uint32_t level = trail_.level();
  marked_.clear();
  learned_.assign(1, no_lit);
  std::uint32_t unresolved = 0;
  const auto take = [&](Lit lit) {
    if (marks_[index(lit.var())] != Mark::none || trail_.level(lit) == 0) return;
    mark(lit, Mark::seen);
    if (trail_.level(lit) == level) {
      ++unresolved;
    } else {
      learned_.push_back(lit);
    }
  };
  for (const Lit lit : conflict) take(lit);
  assert(unresolved > 0);
  for (std::uint32_t position = trail_.size();;) {
    const Lit lit = trail_[--position];
    if (marks_[index(lit.var())] == Mark::none) continue;
    if (--unresolved == 0) {
      learned_[0] = ~lit;
      break;
    }
    if (trail_.reason(lit).kind == Reason::clause) touch(ClauseRef{trail_.reason(lit).data});
    for_each_antecedent(lit, take);
  }
  involved_ = marked_;
  minimize();
  if (learned_.size() > 2) shrink();
  for (const Var var : marked_) marks_[index(var)] = Mark::none;

  if (learned_.size() > 2) {
    const auto lower = [&](Lit a, Lit b) { return trail_.level(a) < trail_.level(b); };
    std::iter_swap(learned_.begin() + 1, std::max_element(learned_.begin() + 1, learned_.end(), lower));
  }
}

/// Replaces the literals of each lower level by one that implies them, where that needs no other new literal.
void Analyzer::shrink() {
  std::sort(learned_.begin() + 1, learned_.end(),
            [&](Lit a, Lit b) { return trail_.position(a) > trail_.position(b); });
  std::size_t kept = 1;
  for (std::size_t first = 1, last = 1; first < learned_.size(); first = last) {
    while (last < learned_.size() && trail_.level(learned_[last]) == trail_.level(learned_[first])) ++last;
    const auto block = std::span(learned_).subspan(first, last - first);
    const bool is_worth_trying = block.size() > 1 && !has_several_decisions(trail_.level(block.front()));
    const Lit uip = is_worth_trying ? level_uip(block) : no_lit;
    if (uip != no_lit) {
      learned_[kept++] = uip;
    } else {
      for (const Lit lit : block) learned_[kept++] = lit;
    }
  }
  learned_.resize(kept);
}

/// So has a level of assumptions. To resolve back to them is dear, and seldom ends at a single literal.
bool Analyzer::has_several_decisions(std::uint32_t level) const {
  const Lit second = trail_[trail_.size_at(level - 1) + 1];
  return trail_.level(second) == level && trail_.reason(second).kind == Reason::none;
}

/// The block has the literals of one level, the latest first. Returns `no_lit` if none can replace them.
Lit Analyzer::level_uip(std::span<const Lit> block) {
  const std::uint32_t level = trail_.level(block.front());
  std::uint32_t unresolved = 0;
  shrinking_.clear();
  const auto take = [&](Lit lit) {
    const Mark known = marks_[index(lit.var())];
    if (trail_.level(lit) != level) {
      if (trail_.level(lit) > 0 && known != Mark::seen && known != Mark::implied) lower_.push_back(lit);
    } else if (known != Mark::shrinking) {
      shrinking_.emplace_back(lit.var(), known);
      marks_[index(lit.var())] = Mark::shrinking;
      ++unresolved;
    }
  };
  const auto follows = [&](Lit lit) {
    if (marks_[index(lit.var())] != Mark::none) return marks_[index(lit.var())] == Mark::implied;
    const bool implied = is_implied(lit);
    mark(lit, implied ? Mark::implied : Mark::needed);
    return implied;
  };
  for (const Lit lit : block) take(lit);
  Lit uip = no_lit;
  for (std::uint32_t position = trail_.position(block.front());; --position) {
    const Lit lit = trail_[position];
    if (marks_[index(lit.var())] != Mark::shrinking) continue;
    if (--unresolved == 0) {
      uip = ~lit;
      break;
    }
    if (trail_.reason(lit).kind == Reason::none) break;  // one of several assumptions
    lower_.clear();
    for_each_antecedent(lit, take);
    if (!std::all_of(lower_.begin(), lower_.end(), follows)) break;
  }
  for (const auto& [var, known] : shrinking_) marks_[index(var)] = known;
  if (uip != no_lit && marks_[index(uip.var())] != Mark::seen) involved_.push_back(uip.var());
  return uip;
}

std::vector<Lit> Analyzer::decisions_behind(std::span<const Lit> falsified) {
  marked_.clear();
  pending_.clear();
  const auto take = [&](Lit lit) {
    if (marks_[index(lit.var())] != Mark::none || trail_.level(lit) == 0) return;
    mark(lit, Mark::seen);
    pending_.push_back(~lit);
  };
  for (const Lit lit : falsified) take(lit);
  std::vector<Lit> decisions;
  while (!pending_.empty()) {
    const Lit lit = pending_.back();
    pending_.pop_back();
    assert(trail_.is_true(lit));
    if (trail_.reason(lit).kind == Reason::none) {
      decisions.push_back(lit);
    } else {
      for_each_antecedent(lit, take);
    }
  }
  for (const Var var : marked_) marks_[index(var)] = Mark::none;
  return decisions;
}

void Analyzer::clear_levels() {
  if (stamp_ == no_index) {
    levels_.clear();
    stamp_ = 0;
  }
  levels_.resize(std::max<std::size_t>(levels_.size(), trail_.level() + 1));
  ++stamp_;
}

void Analyzer::minimize() {
  clear_levels();
  for (const Lit lit : learned_) {
    Level& level = levels_[trail_.level(lit)];
    if (level.stamp != stamp_) level = {stamp_, no_index};
    level.earliest = std::min(level.earliest, trail_.position(lit));
  }
  learned_.erase(
      std::remove_if(learned_.begin() + 1, learned_.end(), [&](Lit lit) { return is_implied(lit); }),
      learned_.end());
}

bool Analyzer::is_implied(Lit lit) {
  // A literal follows from the clause only by way of an earlier literal of its own level (Van Gelder; Knuth).
  const auto hopeless = [&](Lit other) {
    const Level& level = levels_[trail_.level(other)];
    return level.stamp != stamp_ || trail_.position(other) <= level.earliest ||
           trail_.reason(other).kind == Reason::none;
  };
  if (hopeless(lit)) return false;
  frames_.clear();
  pending_.clear();
  bool failed = false;
  const auto enter = [&](Lit entered) {
    frames_.push_back({entered, size32(pending_)});
    for_each_antecedent(~entered, [&](Lit other) {
      const Mark known = marks_[index(other.var())];
      if (failed || known == Mark::seen || known == Mark::implied || trail_.level(other) == 0) return;
      failed = known == Mark::needed || hopeless(other);
      pending_.push_back(other);
    });
  };
  for (enter(lit); !failed;) {
    if (pending_.size() > frames_.back().first) {
      const Lit next = pending_.back();
      pending_.pop_back();
      if (marks_[index(next.var())] == Mark::none) enter(next);
    } else if (frames_.size() == 1) {
      return true;
    } else {
      mark(frames_.back().lit, Mark::implied);
      frames_.pop_back();
    }
  }
  for (std::size_t depth = 1; depth < frames_.size(); ++depth) mark(frames_[depth].lit, Mark::needed);
  return false;
}

std::uint32_t Analyzer::glue(std::span<const Lit> lits) {
  clear_levels();
  levels_[0].stamp = stamp_;
  std::uint32_t count = 0;
  for (const Lit lit : lits) {
    Level& level = levels_[trail_.level(lit)];
    count += level.stamp != stamp_ ? 1U : 0U;
    level.stamp = stamp_;
  }
  return count;
}

void Analyzer::touch(ClauseRef ref) {
  Clause clause = clauses_[ref];
  if (!clause.learned() || clause.life() == Clause::max_life) return;
  clause.set_life(Clause::max_life);
  clause.set_glue(std::min(clause.glue(), glue(clause.lits())));
}

}  // namespace mcssolve::cdcl
