// Permutations as lists of the points that they move. Symmetries tend to move few of very many.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "base/union_find.hpp"

namespace mcssolve::group {

struct Move {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  auto operator<=>(const Move&) const = default;
};

/// Sorted by `from`.
using Permutation = std::vector<Move>;

std::uint32_t image(const Permutation& permutation, std::uint32_t point);
/// The same permutation with each point p called `names[p]`. Points named `no_index` are dropped.
Permutation renamed(const Permutation& permutation, std::span<const std::uint32_t> names);

/// Each cycle starts with its least point, and the cycles are sorted by it.
std::vector<std::vector<std::uint32_t>> cycles(const Permutation& permutation);

/// Merges the orbits that the permutation connects, and returns how many fewer there are.
std::uint32_t merge_orbits(UnionFind& orbits, const Permutation& permutation);

}  // namespace mcssolve::group
