#include "cdcl/solver/enumerator.hpp"

#include <cassert>

namespace mcssolve::cdcl {

Enumerator::Enumerator(Solver& solver, std::span<const Lit> assumptions, const std::vector<bool>& projected)
    : solver_(solver),
      projected_(projected),
      exhausted_(!solver.assume(assumptions)),
      floor_(solver.trail().level()) {}

Outcome Enumerator::next(Limit limit) {
  if (at_model_) {
    at_model_ = false;
    extend_path();
    exhausted_ = !take_other_branch();
  }
  while (!exhausted_) {
    const Outcome outcome = solver_.search(floor_, limit);
    at_model_ = outcome == Outcome::model;
    if (outcome != Outcome::refuted) return outcome;
    // The solver stands on the refuted level, so no deeper branch holds a model.
    while (!unexplored_.empty() && unexplored_.back() > solver_.trail().level()) unexplored_.pop_back();
    learn_if_dear();
    exhausted_ = !take_other_branch();
  }
  return Outcome::refuted;
}

/// A refuted branch of the path teaches nothing by itself, so its neighbours would repeat a long propagation.
void Enumerator::learn_if_dear() {
  const Trail& trail = solver_.trail();
  if (trail.level() != floor_ || floor_ <= assumed_levels_) return;
  if (trail.size() - trail.size_at(floor_ - 1) > solver_.settings().longest_unlearned_branch)
    solver_.learn_from_refutation();
}

bool Enumerator::at_last_model() const {
  const Trail& trail = solver_.trail();
  for (std::uint32_t position = trail.size_at(floor_); position < trail.size(); ++position) {
    if (is_projected(trail[position])) return false;
  }
  return unexplored_.empty();
}

void Enumerator::raise_floor() {
  ++floor_;
  unexplored_.push_back(floor_);
}

void Enumerator::extend_path() {
  const Trail& trail = solver_.trail();
  while (floor_ < trail.level() && is_projected(trail.decision(floor_ + 1))) raise_floor();
  replay_.clear();
  for (std::uint32_t position = trail.size_at(floor_); position < trail.size(); ++position) {
    if (is_projected(trail[position])) replay_.push_back(trail[position]);
  }
  if (replay_.empty()) return;
  solver_.backtrack(floor_);
  for (const Lit lit : replay_) {
    // These literals belong to a model, so propagating them meets no conflict.
    solver_.propagate();
    assert(!trail.is_false(lit));
    if (trail.is_true(lit)) continue;
    solver_.decide(lit);
    raise_floor();
  }
}

bool Enumerator::take_other_branch() {
  if (unexplored_.empty()) return false;
  floor_ = unexplored_.back();
  unexplored_.pop_back();
  const Lit decision = solver_.trail().decision(floor_);
  solver_.leave_model(floor_ - 1);
  solver_.decide(~decision);
  return true;
}

}  // namespace mcssolve::cdcl
