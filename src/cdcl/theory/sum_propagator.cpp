#include "cdcl/theory/sum_propagator.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "cdcl/formula/totalizer.hpp"

namespace mcssolve::cdcl {

SumPropagator::SumPropagator(const Linears& linears, const Settings& settings)
    : settings_(settings),
      terms_(linears.terms),
      bounds_(linears.bounds),
      lost_(terms_.items().size()),
      uses_(linears.size(), 0) {
  for (std::uint32_t sum = 0; sum < terms_.size(); ++sum) {
    const auto terms = terms_[sum];
    Weight slack = -bounds_[sum];
    for (const WeightedLit& term : terms) slack += term.weight;
    assert(slack >= terms.front().weight);
    full_slack_.push_back(slack);
    states_.push_back({slack, terms.front().weight, terms_.offset(sum), terms_.offset(sum)});
    const Weight margin = std::min(slack + 1, bounds_[sum]);
    if (terms.size() >= settings.shortest_totalized_sum &&
        margin > settings.totalizer_margin * terms.back().weight)
      candidates_.push_back(sum);
  }
  losses_.add_all([&](auto add) {
    for (std::uint32_t sum = 0; sum < terms_.size(); ++sum) {
      std::uint32_t position = terms_.offset(sum);
      for (const WeightedLit& term : terms_[sum]) add(~term.lit, Loss{sum, position++, term.weight});
    }
  });
}

void SumPropagator::raise_bound(std::uint32_t sum, Weight bound) {
  assert(bound >= bounds_[sum]);
  const Weight rise = bound - std::exchange(bounds_[sum], bound);
  full_slack_[sum] -= rise;
  states_[sum].slack -= rise;
  if (std::ranges::find(raised_, sum) == raised_.end()) raised_.push_back(sum);
}

bool SumPropagator::propagate(Control& control) {
  const Trail& trail = control.trail();
  const std::uint32_t size = trail.size();
  while (losses_.taken() < size) {
    bool consistent = true;
    for (const Loss& loss : losses_.take(trail)) {
      State& state = states_[loss.sum];
      state.slack -= loss.weight;
      lost_[state.lost_end++] = loss.term;
      if (state.slack < state.heaviest && consistent) consistent = enforce(loss.sum, control);
    }
    if (!consistent) return false;
    if (trail.size() != size) return true;  // the clauses get their turn as soon as something is implied
  }
  return std::ranges::all_of(raised_, [&](std::uint32_t sum) {
    return states_[sum].slack >= states_[sum].heaviest || enforce(sum, control);
  });
}

bool SumPropagator::enforce(std::uint32_t sum, Control& control) {
  const Trail& trail = control.trail();
  State& state = states_[sum];
  if (state.slack < 0) {
    collect_false(trail, sum, full_slack_[sum], control.conflict().lits);
    return false;
  }
  const auto terms = terms_.items().first(terms_.offset(sum + 1));
  std::uint32_t next = state.next;
  for (; next < terms.size() && terms[next].weight > state.slack; ++next) {
    if (trail.is_open(terms[next].lit)) control.imply(terms[next].lit, sum);
  }
  sweeps_.push_back({trail.size(), sum, state.next});
  state.next = next;
  state.heaviest = next < terms.size() ? terms[next].weight : 0;
  return true;
}

void SumPropagator::backtrack(const Trail& trail, std::uint32_t size) {
  losses_.backtrack(trail, size, [&](const Loss& loss) {
    states_[loss.sum].slack += loss.weight;
    --states_[loss.sum].lost_end;
  });
  for (; !sweeps_.empty() && sweeps_.back().size > size; sweeps_.pop_back()) {
    State& state = states_[sweeps_.back().sum];
    state.next = sweeps_.back().next;
    state.heaviest = terms_.items()[state.next].weight;
  }
}

void SumPropagator::explain(const Trail& trail, Lit lit, std::vector<Lit>& out) const {
  const std::uint32_t sum = trail.reason(lit).data;
  const Weight weight = std::ranges::lower_bound(losses_.of(~lit), sum, {}, &Loss::sum)->weight;
  collect_false(trail, sum, full_slack_[sum] - weight, out);
}

/// Appends the earliest false terms that together weigh more than `beyond`, without those that it can spare.
void SumPropagator::collect_false(const Trail& trail, std::uint32_t sum, Weight beyond,
                                  std::vector<Lit>& out) const {
  ++uses_[sum];
  const auto terms = terms_.items();
  const std::uint32_t first = terms_.offset(sum);
  std::uint32_t end = first;
  for (; beyond >= 0; ++end) {
    assert(end < states_[sum].lost_end);
    beyond -= terms[lost_[end]].weight;
  }
  trail.spend(2 * (end - first));
  for (std::uint32_t at = end; at > first; --at) {
    const WeightedLit& term = terms[lost_[at - 1]];
    if (beyond + term.weight < 0 && trail.level(term.lit) > 0) {
      beyond += term.weight;
    } else {
      out.push_back(term.lit);
    }
  }
}

/// Where several sums take part in most conflicts, they get totalizers together or not at all. Partial sums
/// of only some would draw the search away from the others.
void SumPropagator::review(Control& control, std::uint64_t conflicts) {
  Formula added(control.trail().variables());
  bool all_fit = true;
  std::erase_if(candidates_, [&](std::uint32_t sum) {
    if (uses_[sum] < conflicts / settings_.conflicts_per_dominant_use) return false;
    const std::uint64_t most_clauses =
        std::uint64_t{settings_.totalizer_clauses_per_term} * terms_[sum].size();
    all_fit = all_fit && add_totalized(added, terms_[sum], bounds_[sum], most_clauses);
    return true;
  });
  if (!all_fit) return;
  while (control.trail().variables() < added.variables()) control.add_variable();
  for (std::uint32_t clause = 0; clause < added.clauses().size(); ++clause)
    control.add_clause(added.clauses()[clause]);
}

}  // namespace mcssolve::cdcl
