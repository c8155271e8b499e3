#include "cdcl/theory/lazy_constraints.hpp"

#include <cassert>

namespace mcssolve::cdcl {

std::shared_ptr<const Constraint> LazyConstraint::renamed(const Renaming& rename) const {
  auto copy = std::make_shared<LazyConstraint>(*this);
  for (Lit& lit : copy->lits_) lit = rename(lit);
  return copy;
}

void LazyConstraint::attach(Loader& loader) const {
  loader.propagator<LazyPropagator>().add(make_checker_(lits_), std::span(lits_).first(awaited_));
}

void LazyPropagator::add(std::unique_ptr<Checker> checker, std::span<const Lit> awaited) {
  assert(awaiting_.taken() == 0);
  // Every case also awaits `true_lit`, so that one without literals becomes ready like any other.
  awaiting_.add(true_lit, size32(cases_));
  for (const Lit lit : awaited) {
    awaiting_.add(lit, size32(cases_));
    awaiting_.add(~lit, size32(cases_));
  }
  cases_.push_back({std::move(checker), size32(awaited) + 1, {}});
}

bool LazyPropagator::propagate(Control& control) {
  const Trail& trail = control.trail();
  ConflictClause& conflict = control.conflict();
  while (awaiting_.taken() < trail.size()) {
    for (const std::uint32_t i : awaiting_.take(trail)) {
      if (--cases_[i].unassigned == 0) ready_.push_back(i);
    }
  }
  while (!ready_.empty() && awaiting_.taken() == trail.size()) {
    const std::uint32_t i = ready_.back();
    Violation& violation = cases_[i].violation;
    violation.unless.clear();
    violation.implied.clear();
    const bool satisfied = cases_[i].checker->check(trail, stop_, violation);
    ready_.pop_back();  // only now, since a check that throws must be asked again
    if (satisfied) continue;
    bool violated = violation.implied.empty();
    for (const Lit lit : violation.implied) {
      if (trail.is_open(lit)) control.imply(lit, i);
      if (trail.is_true(lit)) continue;
      conflict.lits.push_back(lit);
      violated = true;
      break;
    }
    if (violated) {
      conflict.lits.insert(conflict.lits.end(), violation.unless.begin(), violation.unless.end());
      conflict.keep = true;
      return false;
    }
  }
  return true;
}

void LazyPropagator::backtrack(const Trail& trail, std::uint32_t size) {
  awaiting_.backtrack(trail, size, [&](std::uint32_t i) { ++cases_[i].unassigned; });
  ready_.clear();
}

void LazyPropagator::explain(const Trail& trail, Lit lit, std::vector<Lit>& out) const {
  const std::vector<Lit>& unless = cases_[trail.reason(lit).data].violation.unless;
  out.insert(out.end(), unless.begin(), unless.end());
}

}  // namespace mcssolve::cdcl
