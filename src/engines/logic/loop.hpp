// A strongly connected component of the positive dependencies, in the solver's literals.
#pragma once

#include <cstdint>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/literal.hpp"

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

struct Loop {
  /// Equivalent atoms may share a literal, and still need a derivation each.
  std::vector<cdcl::Lit> atoms;
  std::vector<Support> supports;
  Lists<std::uint32_t> heads;  ///< by support
  Lists<Premise> premises;     ///< by support
  /// Whether a disjunction has two heads in here. Then unfounded sets take a search to find.
  bool head_cycle = false;
  std::uint32_t section = 0;  ///< `no_index` if it spans several contexts
};

/// Works on a constant loop too.
template <class SomeLoop, class Visit>
void for_each_lit(SomeLoop& loop, Visit visit) {
  for (auto& lit : loop.atoms) visit(lit);
  for (auto& support : loop.supports) visit(support.guard);
  for (auto& premise : loop.premises.items()) visit(premise.lit);
}

}  // namespace mcssolve::logic
