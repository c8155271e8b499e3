#include "logic/gates.hpp"

#include <algorithm>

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

Lit Gates::at_least(cdcl::Weight bound, std::span<const cdcl::Term> terms) {
  const Lit output = formula_.add_variable();
  formula_.define_linear(output, terms, bound);
  return output;
}

void Gates::forget() {
  known_ = {};
  inputs_ = {};
  outputs_.clear();
}

}  // namespace mcssolve::logic
