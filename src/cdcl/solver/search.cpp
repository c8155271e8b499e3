// The solver's search: propagate, learn from a conflict or else decide, and now and then restart and tidy up.
#include <algorithm>
#include <cassert>

#include "base/stop.hpp"
#include "cdcl/propagation/clause_deletion.hpp"
#include "cdcl/solver/solver.hpp"

namespace mcssolve::cdcl {

Outcome Solver::search(std::uint32_t floor, Limit limit) {
  assert(floor <= trail().level());
  while (true) {
    throw_if_stopped(stop_);
    if (!propagate()) {
      if (!resolve_conflict(floor)) return Outcome::refuted;
      if (work() >= limit.work) return Outcome::out_of_budget;  // conflicts may follow each other for long
    } else if (trail().complete()) {
      return Outcome::model;
    } else if (statistics_.conflicts >= limit.conflicts || work() >= limit.work) {
      return Outcome::out_of_budget;
    } else if (maintenance_due_) {
      maintain(floor);
    } else {
      ++statistics_.decisions;
      decide(decisions_.next(trail()));
    }
  }
}

/// Returns false, and stands on the level of the conflict, if that is the caller's.
bool Solver::resolve_conflict(std::uint32_t floor) {
  ++statistics_.conflicts;
  decisions_.forget_freed();
  std::uint32_t level = 0;
  for (const Lit lit : state_.conflict.lits) {
    assert(trail().is_false(lit));
    level = std::max(level, trail().level(lit));
  }
  if (state_.conflict.keep) keep_conflict_clause();
  if (level == 0) inconsistent_ = true;
  if (level > floor && state_.clauses.conflicting() != no_clause)
    analyzer_.touch(state_.clauses.conflicting());
  backtrack(level);
  if (level <= floor) return false;
  learn_from_conflict(floor);
  return true;
}

/// Learns from the decisions behind the conflict, since the first UIP could give a clause that is already
/// known.
void Solver::learn_from_refutation() {
  const std::uint32_t level = trail().level();
  std::vector<Lit> clause = analyzer_.decisions_behind(state_.conflict.lits);
  if (std::ranges::find(clause, trail().decision(level)) == clause.end()) return;
  for (Lit& lit : clause) lit = ~lit;
  state_.conflict.lits = std::move(clause);
  learn_from_conflict(level - 1);
}

void Solver::learn_from_conflict(std::uint32_t floor) {
  const std::uint32_t level = trail().level();
  const Mode& mode = restarts_.mode();
  if (mode.phase == Mode::Phase::target)
    decisions_.phases().note_consistent(trail(), trail().size_at(level - 1));
  analyzer_.analyze(state_.conflict.lits);
  const auto learned = analyzer_.learned();
  const std::uint32_t glue = analyzer_.glue(learned);

  decisions_.bump(analyzer_.involved());
  if (mode.phase == Mode::Phase::learned) decisions_.phases().note_learned(learned);
  if (glue <= settings_.most_shared_glue && learned.size() <= settings_.longest_shared_clause)
    exchange_.offer(learned, glue);
  restarts_.note_conflict(glue);
  analysis_work_ += 4 * analyzer_.involved().size();
  maintenance_due_ = true;

  // After a short step the learned literal counts as implied on that level, which keeps the trail sorted.
  const std::uint32_t asserting = std::max(floor, learned.size() == 1 ? 0 : trail().level(learned[1]));
  assert(asserting < level);
  backtrack(level - asserting > settings_.longest_backjump ? level - 1 : asserting);
  if (learned.size() == 1) {
    state_.units.add(learned[0]);
  } else {
    state_.trail.assign(learned[0], state_.clauses.learn(learned, glue));
  }
}

/// A clause has yet to show its worth here, so it counts as a little worse than where it was learned.
void Solver::add_incoming() {
  const SharedClauses incoming = std::exchange(exchange_.incoming, {});
  for (std::uint32_t i = 0; i < incoming.lits.size(); ++i)
    state_.pending.add(incoming.lits[i], incoming.glues[i] + 1);
  state_.attach_pending();  // the next propagation meets any conflict again
}

void Solver::keep_conflict_clause() {
  std::vector<Lit>& lits = state_.conflict.lits;
  std::erase_if(lits, [&](Lit lit) { return trail().level(lit) == 0; });
  std::sort(lits.begin(), lits.end(),
            [&](Lit a, Lit b) { return trail().position(a) > trail().position(b); });
  lits.erase(std::unique(lits.begin(), lits.end()), lits.end());
  const std::uint32_t glue = analyzer_.glue(lits);
  exchange_.offer(lits, glue);
  // With one literal on its highest level, the analysis yields this very clause.
  if (lits.size() > 1 && trail().level(lits[0]) == trail().level(lits[1])) state_.clauses.learn(lits, glue);
}

void Solver::maintain(std::uint32_t floor) {
  maintenance_due_ = false;
  if (restarts_.due(trail().size() - trail().size_at(floor))) restart(floor);
  if (schedule_.deletion_due(statistics_.conflicts)) {
    schedule_.note_deletion(statistics_.conflicts, trail().variables());
    delete_clauses(state_.clauses, state_.trail, settings_);
  }
  if (schedule_.review_due(statistics_.conflicts)) review(floor);
}

void Solver::review(std::uint32_t floor) {
  schedule_.note_review(statistics_.conflicts);
  for (std::uint32_t number = 0; number < propagator_count(); ++number) {
    Control control = state_.control_for(number);
    state_.propagators()[number]->review(control, statistics_.conflicts);
  }
  if (!state_.pending.empty()) backtrack(floor);  // so that the new clauses propagate on the earliest level
}

void Solver::restart(std::uint32_t floor) {
  ++statistics_.restarts;
  const bool switched = restarts_.restart(work());
  const bool rephase =
      restarts_.mode().phase == Mode::Phase::target && schedule_.rephasing_due(statistics_.conflicts);
  const bool receives = !exchange_.incoming.lits.empty();

  backtrack(switched || rephase || receives ? floor : decisions_.reusable_level(trail(), floor));
  if (receives) add_incoming();
  if (switched) {
    decisions_.phases().forget_target();
    decisions_.set_mode(restarts_.mode(), trail());
  }
  if (rephase) {
    decisions_.phases().rephase();
    schedule_.note_rephasing(statistics_.conflicts, trail().variables());
  }
}

}  // namespace mcssolve::cdcl
