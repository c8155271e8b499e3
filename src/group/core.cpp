#include "group/core.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/big_integer.hpp"
#include "group/lines.hpp"
#include "group/nauty.hpp"
#include "group/partition.hpp"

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
void rename_vertices(Core& core, const std::vector<std::uint32_t>& points, std::uint32_t vertices) {
  std::vector<std::uint32_t> name(vertices, no_index);
  for (std::uint32_t i = 0; i < points.size(); ++i) name[points[i]] = i;
  core.degree = size32(points);
  for (Permutation& generator : core.generators) generator = renamed(generator, name);
  for (Matrix& matrix : core.matrices) {
    for (auto& row : matrix) {
      for (std::uint32_t& vertex : row) vertex = name[vertex];
      std::erase(row, no_index);
    }
  }
  std::erase_if(core.matrices, [](const Matrix& matrix) { return matrix.empty(); });
}

}  // namespace

CoreResult analyze_core(const Graph& graph, bool canonical, std::uint64_t passes,
                        const std::stop_token& stop) {
  const Partition base(graph, stop);
  // The search for lines soon gives up where there are none, so it can be trusted with more.
  constexpr std::uint64_t most_on_trust = 300'000'000;
  const std::uint64_t steps = passes * graph.volume();
  std::vector<Line> lines = find_lines(graph, base, steps + std::min(30 * steps, most_on_trust), stop);
  constexpr std::size_t most_lines = 64;  // each is compared with all others
  lines.resize(std::min(lines.size(), most_lines));

  CoreResult result;
  Core& core = result.core;
  bool direct = true;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    UnionFind others = orbits_without(lines, i, graph.size());
    core.matrices.push_back(rows_of(lines[i], others));
    direct = direct && !core.matrices.back().empty();
    core.generators.insert(core.generators.end(), lines[i].begin(), lines[i].end());
    for (std::uint32_t rows = 2; rows <= lines[i].size() + 1; ++rows) core.order_factors.push_back(rows);
  }
  // Commuting lines with disjoint rows generate a direct product of symmetric groups.
  direct = direct && lines_commute(lines, graph.size());
  const BigInteger order_of_lines = direct ? product(core.order_factors) : 0;

  core.irredundant = direct;
  if (canonical || !direct || order_of_lines != order_bound(base)) {
    NautyResult found = run_nauty(graph, canonical, passes, stop);
    result.exact = found.exact;
    result.canonical = std::move(found.canonical);
    if (product(found.order_factors) > order_of_lines) {
      if (!found.exact) {  // the swaps need not lie in the subgroup that nauty got to
        core = {};
        lines.clear();
      }
      core.generators.insert(core.generators.end(), found.generators.begin(), found.generators.end());
      core.order_factors = std::move(found.order_factors);
      core.irredundant = false;
    }
  }
  core.generators_suffice = (core.irredundant && lines.size() < 2) || product(core.order_factors) <= 2;
  if (result.canonical.empty()) {
    result.canonical.resize(graph.size());
    std::iota(result.canonical.begin(), result.canonical.end(), 0U);
  }
  result.vertices = row_major(graph, lines, core.matrices);
  rename_vertices(core, result.vertices, graph.size());
  return result;
}

}  // namespace mcssolve::group
