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
#include "symmetry/detection/lsd.hpp"
#include "symmetry/group/group.hpp"

namespace mcssolve::symmetry {

/// Narrows a group to the elements that map each atom to one of the same class. Indexed by atom.
using AtomClasses = std::vector<std::uint32_t>;
/// The class of atoms that must stay in place.
constexpr std::uint32_t pinned = no_index;

/// Steps for all the searching of one detection, beyond a fixed number of passes over the graphs.
constexpr std::uint64_t full_detection_budget = 1'000'000'000;
/// For where symmetries only save time, so that a subgroup does no harm.
constexpr std::uint64_t brief_detection_budget = 30'000'000;

/// The group acts on the indices of atoms. Independent parts of it are found in parallel.
group::Group join(std::span<const PartialSymmetries* const> operands, AtomClasses classes,
                  std::uint64_t budget, Threads threads, const std::stop_token& stop);

}  // namespace mcssolve::symmetry
