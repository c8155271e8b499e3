// The symmetry-breaking constraints of one query.
#pragma once

#include <cstdint>
#include <mcssolve/solver.hpp>
#include <optional>
#include <stop_token>
#include <vector>

#include "cdcl/theory/theory.hpp"
#include "queries/problem/scope.hpp"
#include "symmetry/breaking/permutation_constraints.hpp"
#include "symmetry/detection/dsd.hpp"

namespace mcssolve::solve {

class Sbc {
 public:
  /// `literals` is indexed by atom, and must outlive this.
  Sbc(const model::GroundSystem& system, const Scope& scope, const std::vector<cdcl::Lit>& literals,
      group::Group group, const symmetry::AtomClasses& classes, Breaking breaking, bool exchanges_contexts,
      const SymmetrySettings& settings, const std::stop_token& stop);

  [[nodiscard]] bool constrains() const { return !constraints_.chains.empty(); }
  [[nodiscard]] const symmetry::PermutationConstraints& constraints() const { return constraints_; }
  [[nodiscard]] const symmetry::AtomOrder& order() const { return order_; }
  [[nodiscard]] const BrokenGroup& summary(const std::stop_token& stop) const;

  /// Adds the constraints, each owned by the context that it is about, if that is only one. They bind while
  /// `active` is true. A chain is cut after so many comparisons.
  void add_to(cdcl::Theory& theory, cdcl::Lit active = cdcl::true_lit,
              std::size_t comparisons = no_index) const;

 private:
  const model::GroundSystem& system_;
  const Scope& scope_;
  const std::vector<cdcl::Lit>& literals_;
  group::Group group_;
  Breaking breaking_;
  SymmetrySettings settings_;
  symmetry::AtomOrder order_;
  symmetry::PermutationConstraints constraints_;
  mutable std::optional<BrokenGroup> summary_;
};

}  // namespace mcssolve::solve
