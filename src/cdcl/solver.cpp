#include "cdcl/solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/stop.hpp"
#include "cdcl/formula.hpp"
#include "cdcl/reduce.hpp"

namespace mcssolve::cdcl {
namespace {

/// A longer backjump would undo much unrelated work, so it becomes a step of one level (Nadel and Ryvchin).
/// The learned literal then counts as implied on that level, which keeps the trail sorted by level.
constexpr std::uint32_t longest_backjump = 1000;

// In conflicts.
constexpr std::uint64_t first_extension = 2000;

/// New phases undo all progress, and a large problem needs many conflicts just to be assigned once.
std::uint64_t rephasing_interval(std::uint32_t variables) { return std::max(1000U, variables / 64); }

/// A reduction visits every watch list, so it too is rarer in a large problem.
std::uint64_t reduction_interval(std::uint64_t conflicts, std::uint32_t variables) {
  const auto growing = static_cast<std::uint64_t>(15 * std::sqrt(static_cast<double>(conflicts)));
  return std::clamp<std::uint64_t>(growing, std::clamp(variables / 128, 1000U, 50'000U), 50'000);
}

}  // namespace

Solver::Solver(std::uint32_t variables)
    : next_reduction_(reduction_interval(0, variables)),
      next_rephasing_(rephasing_interval(variables)),
      next_extension_(first_extension) {
  resize(variables);
  trail_.assign(true_lit, {});
}

void Solver::resize(std::uint32_t variables) {
  trail_.resize(variables);
  clauses_.resize(variables);
  analyzer_.resize(variables);
  order_.resize(variables);
  phases_.resize(variables);
}

Lit Solver::add_variable() {
  backtrack(0);
  const Var var{trail_.variables()};
  resize(index(var) + 1);
  return Lit(var);
}

void Solver::add_clause(std::span<const Lit> lits) {
  backtrack(0);
  buffer_.clear();
  for (const Lit lit : lits) {
    if (trail_.is_true(lit)) return;
    if (trail_.is_open(lit)) buffer_.push_back(lit);
  }
  if (!normalize_clause(buffer_)) return;
  if (buffer_.empty()) {
    inconsistent_ = true;
  } else if (buffer_.size() == 1) {
    trail_.assign(buffer_[0], {});
  } else {
    clauses_.add(buffer_);
  }
}

void Solver::add_propagator(std::unique_ptr<Propagator> propagator) {
  backtrack(0);
  propagators_.push_back(std::move(propagator));
}

void Solver::remove_last_propagator() {
  backtrack(0);
  propagators_.pop_back();
}

void Solver::decide_first(std::vector<Lit> lits) {
  first_ = std::move(lits);
  next_first_ = 0;
}

void Solver::set_budget(std::uint64_t conflicts) {
  budget_ends_ = conflicts == unlimited ? unlimited : statistics_.conflicts + conflicts;
}

bool Solver::assume(std::span<const Lit> assumptions) {
  assumptions_.assign(assumptions.begin(), assumptions.end());
  return assign_assumptions();
}

bool Solver::assign_assumptions() {
  backtrack(0);
  freed_.clear();
  inconsistent_ = inconsistent_ || !propagate();
  if (inconsistent_) return false;
  if (!assumptions_.empty()) trail_.open_level();
  for (const Lit lit : assumptions_) {
    if (trail_.is_open(lit)) trail_.assign(lit, {});
  }
  return std::all_of(assumptions_.begin(), assumptions_.end(), [&](Lit lit) { return trail_.is_true(lit); });
}

Outcome Solver::search(std::uint32_t floor) {
  while (true) {
    throw_if_stopped(stop_);
    if (!propagate()) {
      if (!resolve_conflict(floor)) return Outcome::refuted;
    } else if (trail_.complete()) {
      return Outcome::model;
    } else if (statistics_.conflicts >= budget_ends_) {
      return Outcome::out_of_budget;
    } else if (std::exchange(maintenance_due_, false)) {
      maintain(floor);
      if (statistics_.conflicts >= next_extension_ && !extend(floor)) return Outcome::refuted;
    } else {
      ++statistics_.decisions;
      decide(next_decision());
    }
  }
}

bool Solver::assign_units() {
  for (; assigned_units_ < units_.size(); ++assigned_units_) {
    const Lit unit = units_[assigned_units_];
    if (trail_.is_false(unit)) {
      conflict_ = {{unit}};
      return false;
    }
    if (trail_.is_open(unit)) trail_.assign_unit(unit);
  }
  if (trail_.level() == 0) {
    units_.clear();
    assigned_units_ = 0;
  }
  return true;
}

bool Solver::propagate() {
  conflict_.lits.clear();
  conflict_.keep = false;
  if (!units_.empty() && !assign_units()) return false;
  for (std::uint32_t size = 0; size != trail_.size();) {
    if (!clauses_.propagate(trail_, conflict_)) return false;
    size = trail_.size();
    for (std::uint32_t i = 0; i < propagators_.size() && size == trail_.size(); ++i) {
      if (!propagators_[i]->propagate(trail_, Reason::propagator + i, conflict_)) return false;
    }
  }
  return true;
}

void Solver::backtrack(std::uint32_t level) {
  if (level >= trail_.level()) return;
  const std::uint32_t size = trail_.size_at(level);
  for (const auto& propagator : propagators_) propagator->backtrack(trail_, size);
  clauses_.backtrack(size);
  phases_.backtrack(size);
  trail_.backtrack(level, [&](Lit lit) {
    phases_.save(lit);
    order_.release(lit.var());
  });
  // A unit that was true already when its turn came hides whether earlier ones are still assigned.
  while (assigned_units_ > 0) {
    const Lit unit = units_[assigned_units_ - 1];
    if (trail_.is_true(unit) && trail_.level(unit) == 0) break;
    --assigned_units_;
  }
  next_first_ = 0;
}

void Solver::leave_model(std::uint32_t level) {
  freed_.clear();
  for (std::uint32_t position = trail_.size(); position > trail_.size_at(level);)
    freed_.push_back(trail_[--position]);
  backtrack(level);
}

bool Solver::resolve_conflict(std::uint32_t floor) {
  ++statistics_.conflicts;
  freed_.clear();
  std::uint32_t level = 0;
  for (const Lit lit : conflict_.lits) level = std::max(level, trail_.level(lit));
  if (conflict_.keep) keep_conflict_clause();
  if (level <= floor) {
    inconsistent_ = inconsistent_ || level == 0;
    backtrack(level);
    return false;
  }
  if (clauses_.conflicting() != no_clause) analyzer_.touch(clauses_.conflicting());
  backtrack(level);
  if (restarts_.stable()) phases_.note_consistent(trail_, trail_.size_at(level - 1));
  analyzer_.analyze(conflict_.lits);
  const auto learned = analyzer_.learned();
  const std::uint32_t glue = analyzer_.glue(learned);
  order_.bump(analyzer_.involved(), restarts_.stable() ? 0.95 : 0.92);
  restarts_.note_conflict(glue);
  maintenance_due_ = true;

  const std::uint32_t asserting = std::max(floor, learned.size() == 1 ? 0 : trail_.level(learned[1]));
  backtrack(level - asserting > longest_backjump ? level - 1 : asserting);
  if (learned.size() == 1) {
    units_.push_back(learned[0]);
  } else {
    trail_.assign(learned[0], clauses_.learn(learned, glue));
  }
  return true;
}

void Solver::keep_conflict_clause() {
  std::vector<Lit>& lits = conflict_.lits;
  std::erase_if(lits, [&](Lit lit) { return trail_.level(lit) == 0; });
  std::sort(lits.begin(), lits.end(), [&](Lit a, Lit b) { return trail_.position(a) > trail_.position(b); });
  lits.erase(std::unique(lits.begin(), lits.end()), lits.end());
  // With one literal on its highest level, the analysis yields this very clause.
  if (lits.size() > 1 && trail_.level(lits[0]) == trail_.level(lits[1]))
    clauses_.learn(lits, analyzer_.glue(lits));
}

void Solver::maintain(std::uint32_t floor) {
  if (restarts_.due(trail_.size() - trail_.size_at(floor))) restart(floor);
  if (statistics_.conflicts >= next_reduction_) {
    next_reduction_ = statistics_.conflicts + reduction_interval(statistics_.conflicts, trail_.variables());
    reduce(clauses_, trail_);
  }
}

/// Returns false if the assumptions are refuted.
bool Solver::extend(std::uint32_t floor) {
  if (floor > (assumptions_.empty() ? 0U : 1U)) return true;  // a caller's path could not be restored
  next_extension_ = 2 * statistics_.conflicts;
  Formula added(trail_.variables());
  for (const auto& propagator : propagators_) propagator->extend(added, statistics_.conflicts);
  if (added.variables() == trail_.variables()) return true;
  backtrack(0);
  resize(added.variables());
  for (std::uint32_t i = 0; i < added.clauses().size(); ++i) add_clause(added.clauses()[i]);
  return assign_assumptions();
}

void Solver::restart(std::uint32_t floor) {
  ++statistics_.restarts;
  const bool switched = restarts_.restart(clauses_.ticks());
  const bool rephase = statistics_.conflicts >= next_rephasing_ && restarts_.stable();
  std::uint32_t level = floor;
  if (!switched && !rephase) {
    // Decisions that would be made again at once can stay (van der Tak, Ramos and Heule).
    const double next = order_.activity(order_.best(trail_));
    while (level < trail_.level() && order_.activity(trail_.decision(level + 1).var()) > next) ++level;
  }
  backtrack(level);
  if (switched) phases_.forget_target();
  if (rephase) {
    phases_.rephase();
    next_rephasing_ = statistics_.conflicts + (++rephasings_ + 1) * rephasing_interval(trail_.variables());
  }
}

Lit Solver::next_decision() {
  for (; next_first_ < first_.size(); ++next_first_) {
    if (trail_.is_open(first_[next_first_])) return first_[next_first_];
  }
  while (!freed_.empty()) {
    const Lit lit = freed_.back();
    freed_.pop_back();
    if (trail_.is_open(lit)) return lit;
  }
  return phases_.choose(order_.best(trail_), restarts_.stable());
}

}  // namespace mcssolve::cdcl
