#include "engines/optimize/cost_bound.hpp"

#include <algorithm>
#include <cassert>

namespace mcssolve::optimize {

CostBound::CostBound(std::vector<Term> terms, std::uint32_t variables)
    : terms_(std::move(terms)), weights_(2 * std::size_t{variables}) {
  for (const Term& term : terms_) weights_[term.lit.code()] = term.weight;
}

void CostBound::set(Weight bound, std::span<const Lit> guards) {
  bound_ = bound;
  guards_.assign(guards.begin(), guards.end());
}

bool CostBound::propagate(cdcl::Trail& trail, std::uint32_t kind, cdcl::Conflict& conflict) {
  for (; counted_ < trail.size(); ++counted_) {
    const Lit lit = trail[counted_];
    if (lit.code() < weights_.size() && weights_[lit.code()] != 0)
      paid_.push_back({lit, counted_, sum() + weights_[lit.code()]});
  }
  if (!std::all_of(guards_.begin(), guards_.end(), [&](Lit guard) { return trail.is_true(guard); }))
    return true;
  if (sum() > bound_) {
    collect(paid_.size(), bound_, conflict.lits);
    return false;
  }
  std::uint32_t end = sweeps_.back().end;
  for (; end < terms_.size() && terms_[end].weight > bound_ - sum(); ++end) {
    if (trail.is_open(terms_[end].lit)) trail.assign(~terms_[end].lit, {kind, size32(paid_)});
  }
  if (end != sweeps_.back().end) sweeps_.push_back({trail.size() - 1, end});
  return true;
}

void CostBound::backtrack(const cdcl::Trail& /*trail*/, std::uint32_t size) {
  counted_ = std::min(counted_, size);
  while (paid_.back().position >= size) paid_.pop_back();
  while (sweeps_.back().size >= size) sweeps_.pop_back();
}

void CostBound::explain(const cdcl::Trail& trail, Lit lit, std::vector<Lit>& out) const {
  trail.spend(trail.reason(lit).data);
  collect(trail.reason(lit).data, bound_ - weights_[(~lit).code()], out);
}

/// Appends the negations of the guards, and of enough of the first true terms to weigh more than `beyond`.
void CostBound::collect(std::size_t count, Weight beyond, std::vector<Lit>& out) const {
  for (const Lit guard : guards_) out.push_back(~guard);
  Weight spare = paid_[count - 1].sum - beyond - 1;
  assert(spare >= 0);
  for (std::size_t i = count - 1; i > 0; --i) {
    const Weight weight = paid_[i].sum - paid_[i - 1].sum;
    if (weight <= spare) {
      spare -= weight;
    } else {
      out.push_back(~paid_[i].lit);
    }
  }
}

}  // namespace mcssolve::optimize
