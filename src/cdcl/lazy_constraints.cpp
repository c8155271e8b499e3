#include "cdcl/lazy_constraints.hpp"

namespace mcssolve::cdcl {

LazyPropagator::LazyPropagator(std::span<const LazyConstraint> constraints, std::uint32_t variables,
                               const std::stop_token& stop)
    : stop_(stop) {
  // Every case also awaits `true_lit`, so that one without literals becomes ready like any other.
  for (const LazyConstraint& constraint : constraints) {
    cases_.push_back({constraint.appoint(constraint.lits), constraint.awaited + 1, {}});
  }
  awaiting_ = Lists<std::uint32_t>::grouped(variables, [&](auto emit) {
    for (std::uint32_t i = 0; i < constraints.size(); ++i) {
      emit(index(true_lit.var()), i);
      for (const Lit lit : std::span(constraints[i].lits).first(constraints[i].awaited))
        emit(index(lit.var()), i);
    }
  });
}

std::span<const std::uint32_t> LazyPropagator::awaiting(Lit lit) const {
  return index(lit.var()) < awaiting_.size() ? awaiting_[index(lit.var())] : std::span<const std::uint32_t>();
}

bool LazyPropagator::propagate(Trail& trail, std::uint32_t kind, Conflict& conflict) {
  while (counted_ < trail.size()) {
    for (const std::uint32_t i : awaiting(trail[counted_++])) {
      if (--cases_[i].unassigned == 0) ready_.push_back(i);
    }
  }
  while (!ready_.empty() && counted_ == trail.size()) {
    const std::uint32_t i = ready_.back();
    Objection& objection = cases_[i].objection;
    objection.unless.clear();
    objection.implied.clear();
    const bool content = cases_[i].judge(trail, stop_, objection);
    ready_.pop_back();  // only now, since a judge that throws must be asked again
    if (content) continue;
    bool violated = objection.implied.empty();
    for (const Lit lit : objection.implied) {
      if (trail.is_open(lit)) trail.assign(lit, {kind, i});
      if (trail.is_true(lit)) continue;
      conflict.lits.push_back(lit);
      violated = true;
      break;
    }
    if (violated) {
      conflict.lits.insert(conflict.lits.end(), objection.unless.begin(), objection.unless.end());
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
  const std::vector<Lit>& unless = cases_[trail.reason(lit).data].objection.unless;
  out.insert(out.end(), unless.begin(), unless.end());
}

}  // namespace mcssolve::cdcl
