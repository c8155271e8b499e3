#include "engines/portfolio/local_search.hpp"

#include <algorithm>
#include <cassert>

namespace mcssolve::portfolio {

using cdcl::Lit;
using cdcl::Value;

LocalSearch::LocalSearch(const Lists<Lit>& clauses, std::uint32_t variables)
    : clauses_(clauses), values_(2 * std::size_t{variables}), states_(clauses.size()), breaks_(variables, 0) {
  occurrences_ = Lists<std::uint32_t>::grouped(2 * variables, [&](auto emit) {
    for (std::uint32_t clause = 0; clause < clauses_.size(); ++clause) {
      for (const Lit lit : clauses_[clause]) emit(lit.code(), clause);
    }
  });
  for (std::uint32_t var = 0; var < variables; ++var) {
    const Lit lit(cdcl::Var{var}, var > 0);
    set_true(lit, values_);
    for (const std::uint32_t clause : occurrences_[lit.code()]) {
      ++states_[clause].true_count;
      states_[clause].true_vars ^= var;
    }
  }
  for (std::uint32_t clause = 0; clause < clauses_.size(); ++clause) {
    if (states_[clause].true_count == 0) note_false(clause);
    if (states_[clause].true_count == 1) ++breaks_[states_[clause].true_vars];
  }
  // The authors' bases: 2.5 for clauses of three literals, and about 1.2 more for each further one.
  const double length = static_cast<double>(clauses_.items().size()) / std::max(clauses_.size(), 1U);
  const double base = 2.5 + 1.2 * std::clamp(length - 3, 0.0, 3.0);
  double weight = 1 << 24;
  for (std::uint32_t& entry : weights_) {
    entry = 1 + static_cast<std::uint32_t>(weight);
    weight /= base;
  }
}

bool LocalSearch::run(std::uint64_t steps) {
  for (std::uint64_t visits = 0; !false_clauses_.empty() && visits < 2 * steps;) {
    const auto clause = clauses_[false_clauses_[random_.below(size32(false_clauses_))]];
    const Lit lit = pick(clause);
    make_true(lit);
    visits += 8 + clause.size() + occurrences_[lit.code()].size() + occurrences_[(~lit).code()].size();
    fewest_false_ = std::min(fewest_false_, size32(false_clauses_));
  }
  return false_clauses_.empty();
}

Lit LocalSearch::pick(std::span<const Lit> clause) {
  const auto weight = [&](Lit lit) {
    return weights_[std::min(breaks_[index(lit.var())], size32(weights_) - 1)];
  };
  std::uint64_t total = 0;
  for (const Lit lit : clause) total += weight(lit);
  std::uint64_t drawn = random_.next() % total;
  for (const Lit lit : clause.first(clause.size() - 1)) {
    if (drawn < weight(lit)) return lit;
    drawn -= weight(lit);
  }
  return clause.back();
}

void LocalSearch::make_true(Lit lit) {
  assert(values_[lit.code()] == Value::no);
  const std::uint32_t var = index(lit.var());
  set_true(lit, values_);
  for (const std::uint32_t clause : occurrences_[lit.code()]) {
    State& state = states_[clause];
    if (state.true_count == 0) {
      states_[false_clauses_.back()].place = state.place;
      false_clauses_[state.place] = false_clauses_.back();
      false_clauses_.pop_back();
      ++breaks_[var];
    }
    if (state.true_count == 1) --breaks_[state.true_vars];
    ++state.true_count;
    state.true_vars ^= var;
  }
  for (const std::uint32_t clause : occurrences_[(~lit).code()]) {
    State& state = states_[clause];
    --state.true_count;
    state.true_vars ^= var;
    if (state.true_count == 1) ++breaks_[state.true_vars];
    if (state.true_count == 0) {
      note_false(clause);
      --breaks_[var];
    }
  }
}

void LocalSearch::note_false(std::uint32_t clause) {
  states_[clause].place = size32(false_clauses_);
  false_clauses_.push_back(clause);
}

}  // namespace mcssolve::portfolio
