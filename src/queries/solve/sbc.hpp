// The symmetry-breaking constraints of one query.
#pragma once

#include <cstdint>
#include <mcssolve/solver.hpp>
#include <stop_token>
#include <vector>

#include "engines/logic/theory.hpp"
#include "queries/solve/scope.hpp"
#include "symmetry/breaking/permutation_constraints.hpp"
#include "symmetry/detection/dsd.hpp"

namespace mcssolve::solve {

class Sbc {
 public:
  /// `literals` is indexed by atom, and must outlive this.
  Sbc(const model::GroundSystem& system, const Scope& scope, const std::vector<cdcl::Lit>& literals,
      group::Group group, const symmetry::AtomClasses& classes, Breaking breaking, bool exchanges_contexts,
      const std::stop_token& stop);

  [[nodiscard]] bool constrains() const { return !constraints_.chains.empty(); }
  [[nodiscard]] const symmetry::PermutationConstraints& constraints() const { return constraints_; }
  [[nodiscard]] const symmetry::AtomOrder& order() const { return order_; }
  [[nodiscard]] BrokenGroup summary() const;

  /// Adds the constraints, binding while `active` is true, in sections of their own. Returns for each new
  /// section the position among the evaluated contexts of the one context that it is about, or `no_index`.
  std::vector<std::uint32_t> add_to(logic::Theory& theory, cdcl::Lit active) const;

  /// The constraints of the generators, whose own variables come after so many. Each makes at most `steps`
  /// comparisons.
  [[nodiscard]] cdcl::Formula chains(std::uint32_t variables, std::size_t steps = no_index) const;
  /// Adds those to a solver for good.
  void impose_on(cdcl::Solver& solver) const;

 private:
  const model::GroundSystem& system_;
  const Scope& scope_;
  const std::vector<cdcl::Lit>& literals_;
  group::Group group_;
  Breaking breaking_;
  symmetry::AtomOrder order_;
  symmetry::PermutationConstraints constraints_;
};

}  // namespace mcssolve::solve
