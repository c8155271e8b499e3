// The constraints of a theory as one numbered list, whatever their kind.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/theory/theory.hpp"

namespace mcssolve::decompose {

class ConstraintList {
 public:
  /// The theory must outlive this.
  explicit ConstraintList(const cdcl::Theory& theory);

  [[nodiscard]] std::uint32_t size() const { return variables_.size(); }
  [[nodiscard]] std::uint32_t variable_count() const { return theory_.formula.variables(); }
  [[nodiscard]] const Settings& settings() const { return theory_.settings; }
  /// Sorted, and without the constant.
  [[nodiscard]] std::span<const cdcl::Var> variables(std::uint32_t constraint) const {
    return variables_[constraint];
  }
  [[nodiscard]] std::uint32_t owner(std::uint32_t constraint) const { return owners_[constraint]; }
  /// Empty unless the constraint is a clause.
  [[nodiscard]] std::span<const cdcl::Lit> clause(std::uint32_t constraint) const;

  /// These constraints alone, with `variables[i]` renamed to variable i + 1.
  [[nodiscard]] cdcl::Theory extract(std::span<const std::uint32_t> constraints,
                                     std::span<const cdcl::Var> variables) const;

 private:
  const cdcl::Theory& theory_;
  Lists<cdcl::Var> variables_;  // of the clauses, then the sums, then the other constraints
  std::vector<std::uint32_t> owners_;
};

/// The name of a part's variable in its extracted theory.
constexpr cdcl::Lit local(std::size_t position) {
  return cdcl::Lit(cdcl::Var{static_cast<std::uint32_t>(position) + 1});
}

}  // namespace mcssolve::decompose
