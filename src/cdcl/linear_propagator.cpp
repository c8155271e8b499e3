#include "cdcl/linear_propagator.hpp"

#include <algorithm>
#include <cassert>

#include "cdcl/totalizer.hpp"

namespace mcssolve::cdcl {

LinearPropagator::LinearPropagator(const Linears& linears, std::uint32_t variables, const Settings& settings)
    : clauses_per_term_(settings.totalizer_clauses_per_term),
      terms_(linears.terms),
      uses_(linears.size(), 0) {
  for (std::uint32_t constraint = 0; constraint < terms_.size(); ++constraint) {
    Weight slack = -linears.bounds[constraint];
    for (const Term& term : terms_[constraint]) slack += term.weight;
    full_slack_.push_back(slack);
    states_.push_back({slack, terms_[constraint].front().weight, terms_.offset(constraint)});
    assert(slack >= states_.back().heaviest);
    const Weight margin = std::min(slack + 1, linears.bounds[constraint]);
    if (terms_[constraint].size() >= settings.shortest_totalized_sum &&
        margin > settings.totalizer_margin * terms_[constraint].back().weight)
      candidates_.push_back(constraint);
  }
  lost_.resize(terms_.items().size());
  occurrences_ = Lists<Occurrence>::grouped(2 * variables, [&](auto emit) {
    for (std::uint32_t constraint = 0; constraint < terms_.size(); ++constraint) {
      std::uint32_t position = terms_.offset(constraint);
      for (const Term& term : terms_[constraint])
        emit(term.lit.code(), Occurrence{constraint, position++, term.weight});
    }
  });
}

inline std::span<const LinearPropagator::Occurrence> LinearPropagator::losses(Lit assigned) const {
  return assigned.code() < occurrences_.size() ? occurrences_[(~assigned).code()]
                                               : std::span<const Occurrence>();
}

bool LinearPropagator::propagate(Trail& trail, std::uint32_t kind, Conflict& conflict) {
  // The clauses get their turn as soon as something is implied.
  for (const std::uint32_t size = trail.size(); counted_ < size && size == trail.size();) {
    bool consistent = true;
    for (const Occurrence& loss : losses(trail[counted_++])) {
      State& state = states_[loss.constraint];
      state.slack -= loss.weight;
      lost_[state.lost_end++] = loss.term;
      if (state.slack < state.heaviest && consistent)
        consistent = enforce(loss.constraint, trail, kind, conflict);
    }
    if (!consistent) return false;
  }
  return true;
}

bool LinearPropagator::enforce(std::uint32_t constraint, Trail& trail, std::uint32_t kind,
                               Conflict& conflict) {
  const Weight slack = states_[constraint].slack;
  if (slack < 0) {
    collect_false(trail, constraint, full_slack_[constraint], counted_, conflict.lits);
    return false;
  }
  for (const Term& term : terms_[constraint]) {
    if (term.weight <= slack) break;
    if (trail.is_open(term.lit)) trail.assign(term.lit, {kind, constraint});
  }
  return true;
}

void LinearPropagator::backtrack(const Trail& trail, std::uint32_t size) {
  while (counted_ > size) {
    for (const Occurrence& loss : losses(trail[--counted_])) {
      states_[loss.constraint].slack += loss.weight;
      --states_[loss.constraint].lost_end;
    }
  }
}

void LinearPropagator::explain(const Trail& trail, Lit lit, std::vector<Lit>& out) const {
  const std::uint32_t constraint = trail.reason(lit).data;
  const auto own = losses(~lit);
  const auto found = std::partition_point(
      own.begin(), own.end(), [&](const Occurrence& other) { return other.constraint < constraint; });
  collect_false(trail, constraint, full_slack_[constraint] - found->weight, trail.position(lit), out);
}

void LinearPropagator::extend(Formula& added, std::uint64_t conflicts) {
  std::erase_if(candidates_, [&](std::uint32_t constraint) {
    if (uses_[constraint] < conflicts / 2) return false;
    Weight bound = -full_slack_[constraint];
    for (const Term& term : terms_[constraint]) bound += term.weight;
    add_totalizer(added, terms_[constraint], bound, clauses_per_term_ * terms_[constraint].size());
    return true;
  });
}

/// Appends false terms from before a trail position that together weigh more than `beyond`.
void LinearPropagator::collect_false(const Trail& trail, std::uint32_t constraint, Weight beyond,
                                     [[maybe_unused]] std::uint32_t before, std::vector<Lit>& out) const {
  ++uses_[constraint];
  const auto terms = terms_.items();
  const std::uint32_t first = terms_.offset(constraint);
  std::uint32_t end = first;
  // The earliest ones suffice.
  for (; beyond >= 0; ++end) {
    assert(end < states_[constraint].lost_end && trail.position(terms[lost_[end]].lit) < before);
    beyond -= terms[lost_[end]].weight;
  }
  trail.spend(2 * (end - first));
  for (std::uint32_t at = end; at > first; --at) {
    const Term& term = terms[lost_[at - 1]];
    if (beyond + term.weight < 0 && trail.level(term.lit) > 0) {
      beyond += term.weight;
    } else {
      out.push_back(term.lit);
    }
  }
}

}  // namespace mcssolve::cdcl
