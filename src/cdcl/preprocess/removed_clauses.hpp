// What it takes to turn a model of a reduced formula into one of the original (Sörensson; Järvisalo and
// Biere).
#pragma once

#include <span>

#include "base/lists.hpp"
#include "cdcl/formula/literal.hpp"

namespace mcssolve::preprocess {

class RemovedClauses {
 public:
  /// The clause is gone, and making `witness` true mends it.
  void add(cdcl::Lit witness, std::span<const cdcl::Lit> clause);
  /// The values are indexed by the codes of literals.
  void restore(std::span<cdcl::Value> values) const;

 private:
  Lists<cdcl::Lit> clauses_;  // the witness comes first
};

}  // namespace mcssolve::preprocess
