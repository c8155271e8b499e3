#include "symmetry/group/permutation.hpp"

#include <algorithm>

#include "base/index.hpp"

namespace mcssolve::group {
namespace {

std::size_t lower_bound(const Permutation& permutation, std::uint32_t point) {
  return static_cast<std::size_t>(std::lower_bound(permutation.begin(), permutation.end(), Move{point, 0}) -
                                  permutation.begin());
}

}  // namespace

std::uint32_t image(const Permutation& permutation, std::uint32_t point) {
  const std::size_t at = lower_bound(permutation, point);
  return at < permutation.size() && permutation[at].from == point ? permutation[at].to : point;
}

Permutation renamed(const Permutation& permutation, std::span<const std::uint32_t> names) {
  Permutation result;
  result.reserve(permutation.size());
  for (const Move move : permutation) {
    if (names[move.from] != no_index) result.push_back({names[move.from], names[move.to]});
  }
  std::sort(result.begin(), result.end());
  return result;
}

std::vector<std::vector<std::uint32_t>> cycles(const Permutation& permutation) {
  std::vector<std::vector<std::uint32_t>> result;
  std::vector<bool> done(permutation.size());
  for (std::size_t start = 0; start < permutation.size(); ++start) {
    if (done[start]) continue;
    result.emplace_back();
    for (std::size_t at = start; !done[at]; at = lower_bound(permutation, permutation[at].to)) {
      done[at] = true;
      result.back().push_back(permutation[at].from);
    }
  }
  return result;
}

std::uint32_t merge_orbits(UnionFind& orbits, const Permutation& permutation) {
  std::uint32_t merged = 0;
  for (const Move move : permutation) merged += orbits.unite(move.from, move.to) ? 1U : 0U;
  return merged;
}

}  // namespace mcssolve::group
