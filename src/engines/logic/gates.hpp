// Literals that stand for conjunctions and sums of other literals. Each is fully defined, so it adds no
// model.
#pragma once

#include <initializer_list>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "base/hash.hpp"
#include "base/lists.hpp"
#include "cdcl/formula/formula.hpp"

namespace mcssolve::logic {

class Gates {
 public:
  explicit Gates(cdcl::Formula& formula) : formula_(formula) {}

  /// Equal conjunctions share a literal, and one of fewer than two literals needs no new one.
  cdcl::Lit all_of(std::span<const cdcl::Lit> lits);
  cdcl::Lit all_of(std::initializer_list<cdcl::Lit> lits) { return all_of(std::span(lits)); }
  /// Equal bounds on one sum share a literal too, and each bound implies the next lower one. Search would
  /// need exponentially many conflicts to find that out.
  cdcl::Lit at_least(cdcl::Weight bound, std::span<const cdcl::WeightedLit> terms);

  /// Shares nothing with earlier gates from now on.
  void forget();

 private:
  std::uint32_t find_sum();

  cdcl::Formula& formula_;
  IndexSet known_;
  Lists<cdcl::Lit> inputs_;  // negated
  std::vector<cdcl::Lit> outputs_;
  std::vector<cdcl::Lit> clause_;

  IndexSet known_sums_;
  Lists<cdcl::WeightedLit> sums_;  // sorted, and with a positive first literal
  std::map<std::pair<std::uint32_t, cdcl::Weight>, cdcl::Lit> reached_;  // by sum and bound
  std::vector<cdcl::WeightedLit> terms_;
};

}  // namespace mcssolve::logic
