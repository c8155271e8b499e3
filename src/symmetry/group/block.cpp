#include "symmetry/group/block.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

#include "base/big_integer.hpp"
#include "base/union_find.hpp"
#include "symmetry/group/lines.hpp"
#include "symmetry/group/nauty.hpp"
#include "symmetry/group/partition.hpp"

namespace mcssolve::group {
namespace {

/// The sizes of the cells along one path to a discrete partition multiply to a bound on the group's order.
BigInteger order_bound(Partition partition) {
  std::vector<std::uint32_t> factors;
  for (std::uint32_t vertex = 0; vertex < partition.vertices().size(); ++vertex) {
    if (!partition.alone(vertex)) factors.push_back(size32(partition.members(partition.cell(vertex))));
    partition.individualize(vertex);
  }
  return product(factors);
}

/// The orbits under the swaps of all lines but one.
UnionFind orbits_without(const std::vector<Line>& lines, std::size_t left_out, std::uint32_t size) {
  UnionFind orbits(size);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (i == left_out) continue;
    for (const Permutation& swap : lines[i]) merge_orbits(orbits, swap);
  }
  return orbits;
}

bool lines_commute(const std::vector<Line>& lines, std::uint32_t size) {
  for (std::size_t i = 0; i < lines.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!commute(lines[i], lines[j], size)) return false;
    }
  }
  return true;
}

/// The vertices that are points, by their rows in the first line, then in the second, and so on. Those that
/// more lines move come first, and points in corresponding places of two rows keep their relative order.
std::vector<std::uint32_t> row_major(const Graph& graph, const std::vector<Line>& lines,
                                     const std::vector<Matrix>& matrices) {
  std::vector<std::uint32_t> points;
  for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    if (graph.vertices[vertex].point != no_index) points.push_back(vertex);
  }
  std::vector<std::uint32_t> key(graph.size());
  const auto sort_by = [&](const std::vector<std::uint32_t>& keys) {
    std::stable_sort(points.begin(), points.end(),
                     [&](std::uint32_t a, std::uint32_t b) { return keys[a] < keys[b]; });
  };
  UnionFind orbits = orbits_without(lines, lines.size(), graph.size());
  for (const std::uint32_t vertex : points) key[vertex] = orbits.find(vertex);
  sort_by(key);
  std::vector<std::uint32_t> unmoved(graph.size(), 0);
  for (std::size_t i = lines.size(); i-- > 0;) {
    std::fill(key.begin(), key.end(), no_index);
    for (std::uint32_t row = 0; row < matrices[i].size(); ++row) {
      for (const std::uint32_t vertex : matrices[i][row]) key[vertex] = row;
    }
    // Where rows overlap, the first and the last swap that move a point say where it lies.
    for (std::uint32_t swap = 0; matrices[i].empty() && swap < lines[i].size(); ++swap) {
      const std::uint32_t swaps = size32(lines[i]);
      for (const Move move : lines[i][swap]) {
        key[move.from] = (key[move.from] == no_index ? swap : key[move.from] / swaps) * swaps + swap;
      }
    }
    sort_by(key);
    for (const std::uint32_t vertex : points) unmoved[vertex] += key[vertex] == no_index ? 1U : 0U;
  }
  sort_by(unmoved);
  return points;
}

/// Restricts generators and matrices to the points, and calls these by their positions.
void rename_vertices(Block& block, const std::vector<std::uint32_t>& points, std::uint32_t vertices) {
  std::vector<std::uint32_t> name(vertices, no_index);
  for (std::uint32_t i = 0; i < points.size(); ++i) name[points[i]] = i;
  block.degree = size32(points);
  for (Permutation& generator : block.generators) generator = renamed(generator, name);
  for (Matrix& matrix : block.matrices) {
    for (auto& row : matrix) {
      for (std::uint32_t& vertex : row) vertex = name[vertex];
      std::erase(row, no_index);
    }
  }
  std::erase_if(block.matrices, [](const Matrix& matrix) { return matrix.empty(); });
}

/// The group that the swaps of a graph's lines generate.
struct LineGroup {
  std::vector<Line> lines;
  Block block;
  /// Commuting lines with disjoint rows generate a direct product of symmetric groups. Only then is the
  /// block's order the true one.
  bool is_direct_product = true;

  [[nodiscard]] bool has_order_at_least(const BigInteger& order) const {
    return is_direct_product && product(block.order_factors) >= order;
  }
};

LineGroup group_of_lines(const Graph& graph, const Partition& base, const Effort& effort) {
  LineGroup group{find_lines(graph, base, effort), {}};
  const std::vector<Line>& lines = group.lines;
  Block& block = group.block;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    UnionFind others = orbits_without(lines, i, graph.size());
    block.matrices.push_back(rows_of(lines[i], others));
    if (block.matrices.back().empty()) group.is_direct_product = false;
    block.generators.insert(block.generators.end(), lines[i].begin(), lines[i].end());
    for (std::uint32_t rows = 2; rows <= lines[i].size() + 1; ++rows) block.order_factors.push_back(rows);
  }
  group.is_direct_product = group.is_direct_product && lines_commute(lines, graph.size());
  block.known_irredundant = group.is_direct_product;
  return group;
}

/// Adds what nauty has found beyond the lines. Their swaps stay, since they break a matrix best.
void merge(LineGroup& group, const NautyResult& found) {
  if (group.has_order_at_least(product(found.order_factors))) return;
  // Where nauty was cut short, the swaps need not lie in the subgroup that it got to.
  if (!found.exact) group = {};
  Block& block = group.block;
  block.generators.insert(block.generators.end(), found.generators.begin(), found.generators.end());
  block.order_factors = found.order_factors;
  block.known_irredundant = false;
}

}  // namespace

// The result is exact in two cases: the lines reach the bound on the order, or nauty comes to its end.
BlockResult analyze_block(const Graph& graph, Labelling labelling, const Effort& effort) {
  const Partition base(graph, effort.stop);
  LineGroup group = group_of_lines(graph, base, effort);
  const auto lines_are_all = [&] {
    return group.is_direct_product && group.has_order_at_least(order_bound(base));
  };

  BlockResult result;
  if (labelling == Labelling::canonical || !lines_are_all()) {
    NautyResult found = run_nauty(graph, labelling, effort);
    merge(group, found);
    result.exact = found.exact;
    result.canonical = std::move(found.canonical);
  }
  if (result.canonical.empty()) {
    result.canonical.resize(graph.size());
    std::iota(result.canonical.begin(), result.canonical.end(), 0U);
  }
  assert(result.canonical.size() == graph.size());

  result.block = std::move(group.block);
  const bool one_line = result.block.known_irredundant && group.lines.size() < 2;
  result.block.generators_suffice = one_line || product(result.block.order_factors) <= 2;
  result.vertices = row_major(graph, group.lines, result.block.matrices);
  rename_vertices(result.block, result.vertices, graph.size());
  return result;
}

}  // namespace mcssolve::group
