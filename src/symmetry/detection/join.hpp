// The join of groups of partial symmetries, which the paper defines on their elements.
//
// Two partial symmetries join if they agree on the atoms that they share. So gluing the graphs of the
// descriptions at those atoms yields a graph whose automorphisms are exactly the join.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "base/parallel.hpp"
#include "base/settings/symmetry.hpp"
#include "symmetry/detection/lsd.hpp"
#include "symmetry/group/group.hpp"

namespace mcssolve::symmetry {

/// Narrows a group to the elements that map each atom to one of the same class. Indexed by atom.
using AtomClasses = std::vector<std::uint32_t>;
/// The class of atoms that must stay in place.
constexpr std::uint32_t pinned = no_index;

/// The group acts on the indices of atoms. Its independent factors are found in parallel. `budget` counts the
/// steps for all of them.
group::Group join(std::span<const PartialSymmetries* const> operands, AtomClasses classes,
                  std::uint64_t budget, const SymmetrySettings& settings, Threads threads,
                  const std::stop_token& stop);

}  // namespace mcssolve::symmetry
