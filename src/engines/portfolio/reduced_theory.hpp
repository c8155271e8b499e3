// A theory under assumptions, made as small as it can be if one model is all that is wanted.
#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "cdcl/preprocess/variable_elimination.hpp"
#include "cdcl/simplify.hpp"
#include "engines/logic/theory.hpp"

namespace mcssolve::portfolio {

/// The way between a theory and its reduced form.
class Reduction {
 public:
  /// Reduces the theory in place. The literals of `kept` stay, as do those of sums, loops, lazy constraints
  /// and hints.
  Reduction(logic::Theory& theory, std::span<const cdcl::Lit> assumed, std::span<const cdcl::Lit> kept,
            const std::stop_token& stop);

  /// Of the original theory.
  [[nodiscard]] std::uint32_t variables() const { return before_.size(); }
  /// For a literal that stayed.
  [[nodiscard]] cdcl::Lit image(cdcl::Lit lit) const { return after_(before_(lit)); }
  /// A model of the original theory. Both are indexed by the codes of literals.
  [[nodiscard]] std::vector<cdcl::Value> restore(std::span<const cdcl::Value> reduced) const;

 private:
  cdcl::Substitution before_{1};  // elimination comes between these two
  cdcl::Substitution after_{1};
  preprocess::RemovedClauses eliminated_;
};

}  // namespace mcssolve::portfolio
