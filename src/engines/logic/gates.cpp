#include "engines/logic/gates.hpp"

#include <algorithm>
#include <iterator>

namespace mcssolve::logic {

using cdcl::Lit;

Lit Gates::all_of(std::span<const Lit> lits) {
  if (lits.size() == 1) return lits[0];
  clause_.clear();
  for (const Lit lit : lits) clause_.push_back(~lit);
  if (!normalize_clause(clause_)) return cdcl::false_lit;
  if (clause_.size() < 2) return clause_.empty() ? cdcl::true_lit : ~clause_[0];

  std::uint64_t hash = 0;
  for (const Lit lit : clause_) hash = mix(hash, lit.code());
  const std::uint32_t gate = known_.insert(hash, inputs_.size(), [&](std::uint32_t other) {
    return std::equal(clause_.begin(), clause_.end(), inputs_[other].begin(), inputs_[other].end());
  });
  if (gate < outputs_.size()) return outputs_[gate];

  const Lit output = outputs_.emplace_back(formula_.add_variable());
  inputs_.add(clause_);
  for (const Lit negated : clause_) formula_.add_clause({~negated, ~output});
  clause_.push_back(output);
  formula_.add_clause(clause_);
  return output;
}

/// The number of the sum in `terms_`.
std::uint32_t Gates::find_sum() {
  std::uint64_t hash = 0;
  for (const cdcl::WeightedLit& term : terms_)
    hash = mix(hash + term.lit.code(), static_cast<std::uint64_t>(term.weight));
  const std::uint32_t sum = known_sums_.insert(
      hash, sums_.size(), [&](std::uint32_t other) { return std::ranges::equal(terms_, sums_[other]); });
  if (sum == sums_.size()) sums_.add(terms_);
  return sum;
}

Lit Gates::at_least(cdcl::Weight bound, std::span<const cdcl::WeightedLit> terms) {
  terms_.assign(terms.begin(), terms.end());
  std::ranges::sort(terms_, {},
                    [](const cdcl::WeightedLit& term) { return std::pair(term.lit, term.weight); });
  // An upper bound comes as a lower one on the negated literals.
  const bool flipped = !terms_.empty() && terms_.front().lit.negated();
  cdcl::Weight total = 0;
  for (cdcl::WeightedLit& term : terms_) {
    term.lit = term.lit ^ flipped;
    total += term.weight;
  }
  const std::uint32_t sum = find_sum();
  const auto [entry, is_new] = reached_.try_emplace({sum, flipped ? total - bound + 1 : bound});
  if (!is_new) return entry->second ^ flipped;

  const Lit output = formula_.add_variable();
  formula_.define_linear(output, terms, bound);
  entry->second = output ^ flipped;
  if (entry != reached_.begin() && std::prev(entry)->first.first == sum)
    formula_.add_clause({~entry->second, std::prev(entry)->second});
  if (std::next(entry) != reached_.end() && std::next(entry)->first.first == sum)
    formula_.add_clause({~std::next(entry)->second, entry->second});
  return output;
}

void Gates::forget() {
  known_ = {};
  inputs_ = {};
  outputs_.clear();
  known_sums_ = {};
  sums_ = {};
  reached_.clear();
}

}  // namespace mcssolve::logic
