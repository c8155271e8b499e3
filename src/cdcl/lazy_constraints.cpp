#include "cdcl/lazy_constraints.hpp"

#include <cassert>

namespace mcssolve::cdcl {

void LazyPropagator::add(std::unique_ptr<Checker> checker, std::span<const Lit> awaited) {
  assert(awaiting_.empty());
  // Every case also awaits `true_lit`, so that one without literals becomes ready like any other.
  cases_.push_back({std::move(checker), size32(awaited) + 1, {}});
  awaited_.push(true_lit);
  awaited_.add(awaited);
}

void LazyPropagator::index_cases() {
  awaiting_ = Lists<std::uint32_t>::grouped(variables_, [&](auto emit) {
    for (std::uint32_t i = 0; i < awaited_.size(); ++i) {
      for (const Lit lit : awaited_[i]) emit(index(lit.var()), i);
    }
  });
  awaited_ = {};
}

std::span<const std::uint32_t> LazyPropagator::awaiting(Lit lit) const {
  return index(lit.var()) < awaiting_.size() ? awaiting_[index(lit.var())] : std::span<const std::uint32_t>();
}

bool LazyPropagator::propagate(Trail& trail, std::uint32_t kind, Conflict& conflict) {
  if (awaiting_.empty()) index_cases();
  while (counted_ < trail.size()) {
    for (const std::uint32_t i : awaiting(trail[counted_++])) {
      if (--cases_[i].unassigned == 0) ready_.push_back(i);
    }
  }
  while (!ready_.empty() && counted_ == trail.size()) {
    const std::uint32_t i = ready_.back();
    Violation& violation = cases_[i].violation;
    violation.unless.clear();
    violation.implied.clear();
    const bool satisfied = cases_[i].checker->check(trail, stop_, violation);
    ready_.pop_back();  // only now, since a check that throws must be asked again
    if (satisfied) continue;
    bool violated = violation.implied.empty();
    for (const Lit lit : violation.implied) {
      if (trail.is_open(lit)) trail.assign(lit, {kind, i});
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
  while (counted_ > size) {
    for (const std::uint32_t i : awaiting(trail[--counted_])) ++cases_[i].unassigned;
  }
  ready_.clear();
}

void LazyPropagator::explain(const Trail& trail, Lit lit, std::vector<Lit>& out) const {
  const std::vector<Lit>& unless = cases_[trail.reason(lit).data].violation.unless;
  out.insert(out.end(), unless.begin(), unless.end());
}

}  // namespace mcssolve::cdcl
