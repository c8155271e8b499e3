// The paper's permutation constraints PC(pi) for the generators of a group, over one order of the atoms.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <stop_token>
#include <vector>

#include "base/lists.hpp"
#include "model/ground_system.hpp"
#include "symmetry/detection/join.hpp"
#include "symmetry/group/group.hpp"

namespace mcssolve::symmetry {

/// One step of a lexicographic comparison: if all earlier steps were ties, `atom` implies `image`.
struct Comparison {
  model::Atom atom{};
  model::Atom image{};
};

/// The total order of the atoms: the projected ones, then the others, each as in the group's sequence.
/// Auxiliary atoms follow from the rest and have no place in it.
class AtomOrder {
 public:
  /// `projected` is indexed by atom.
  AtomOrder(const model::GroundSystem& system, const group::Group& group, const std::vector<bool>& projected);

  /// By position in the group's sequence; `no_index` for an auxiliary atom.
  [[nodiscard]] std::span<const std::uint32_t> ranks() const { return ranks_; }
  [[nodiscard]] std::span<const model::Atom> atoms() const { return atoms_; }
  [[nodiscard]] bool projected(std::uint32_t rank) const { return rank < projected_; }

 private:
  std::vector<std::uint32_t> ranks_;
  std::vector<model::Atom> atoms_;
  std::uint32_t projected_ = 0;
};

/// Whether two atoms are known to have the same value in every equilibrium.
using Equivalent = std::function<bool(model::Atom, model::Atom)>;

struct PermutationConstraints {
  Lists<Comparison> chains;
  /// The generators behind the chains, on atom indices. Each is verified against the rules.
  std::vector<group::Permutation> generators;
};

/// A generator that only exchanges equivalent atoms needs no constraint, and gets none.
PermutationConstraints permutation_constraints(const model::GroundSystem& system,
                                               std::span<const model::ContextId> contexts,
                                               const group::Group& group, const AtomClasses& classes,
                                               const AtomOrder& order, const Equivalent& equivalent,
                                               bool exchanges_contexts, const std::stop_token& stop);

}  // namespace mcssolve::symmetry
