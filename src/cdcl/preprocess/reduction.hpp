// A theory made as small as probing, subsumption and variable elimination can make it. On the variables that
// stay it has the same models, so it serves the search for one model or for an optimum, but no listing.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "cdcl/formula/simplify.hpp"
#include "cdcl/preprocess/removed_clauses.hpp"
#include "cdcl/theory/theory.hpp"

namespace mcssolve::preprocess {

/// The way between a theory and its reduced form.
class Reduction {
 public:
  /// Reduces the theory in place. The literals of `kept` stay, as do those of sums, constraints and hints.
  Reduction(cdcl::Theory& theory, std::span<const cdcl::Lit> kept, const std::stop_token& stop);

  /// For a literal that stayed. An eliminated one has a constant.
  [[nodiscard]] cdcl::Lit image(cdcl::Lit lit) const { return after_(before_(lit)); }
  /// By variable of the reduced theory: a literal whose image it is.
  [[nodiscard]] std::vector<cdcl::Lit> preimages() const;
  /// Extends a model of the reduced theory to one of the original.
  [[nodiscard]] std::vector<cdcl::Value> restore(cdcl::Values reduced) const;

 private:
  cdcl::Substitution before_{1};  // elimination comes between these two
  cdcl::Substitution after_{1};
  RemovedClauses eliminated_;
  std::uint32_t variables_ = 0;  // of the reduced theory
};

}  // namespace mcssolve::preprocess
