#include "cdcl/preprocess/removed_clauses.hpp"

#include <algorithm>

namespace mcssolve::preprocess {

using cdcl::Lit;
using cdcl::Value;

void RemovedClauses::add(Lit witness, std::span<const Lit> clause) {
  clauses_.push(witness);
  for (const Lit lit : clause) {
    if (lit != witness) clauses_.push(lit);
  }
  clauses_.close();
}

void RemovedClauses::restore(std::span<Value> values) const {
  for (std::uint32_t clause = clauses_.size(); clause-- > 0;) {
    const auto lits = clauses_[clause];
    if (std::ranges::any_of(lits, [&](Lit lit) { return values[lit.code()] == Value::yes; })) continue;
    set_true(lits[0], values);
  }
}

}  // namespace mcssolve::preprocess
