// A strongly connected component of the positive dependencies, in the solver's literals.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/theory/constraint.hpp"

namespace mcssolve::logic {

/// A rule as seen from one loop: it can derive its heads in the loop once enough premises are derived.
struct Support {
  /// True if the body holds and no head outside the loop does.
  cdcl::Lit guard;
  /// What the premises must weigh. In a conjunction that is all of them.
  cdcl::Weight bound = 0;
  bool weighted = false;
  bool choice = false;
};

/// A positive body atom in the loop, or any other literal of a weighted body.
struct Premise {
  cdcl::Lit lit;
  std::uint32_t atom = no_index;  ///< its position in the loop, if it has one
  cdcl::Weight weight = 1;
};

/// The constraint that no true atom of the loop is unfounded.
struct Loop final : cdcl::Constraint {
  /// Equivalent atoms may share a literal, and still need a derivation each.
  std::vector<cdcl::Lit> atoms;
  std::vector<Support> supports;
  Lists<std::uint32_t> heads;  ///< by support
  Lists<Premise> premises;     ///< by support
  /// Whether a disjunction has two heads in here. Then unfounded sets take a search to find.
  bool head_cycle = false;

  [[nodiscard]] std::vector<cdcl::Lit> lits() const override;
  [[nodiscard]] std::shared_ptr<const cdcl::Constraint> renamed(const cdcl::Renaming& rename) const override;
  void attach(cdcl::Loader& loader) const override;
  void add_presupposed(cdcl::Formula& formula) const override;
};

/// The constraint as a loop, or null. Counting and first phases do better if they know a loop for one.
inline const Loop* as_loop(const cdcl::Constraint& constraint) {
  return dynamic_cast<const Loop*>(&constraint);
}

}  // namespace mcssolve::logic
