#include "symmetry/group/graph.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/hash.hpp"

namespace mcssolve::group {

Graph make_graph(std::vector<Vertex> vertices, const std::vector<Edge>& edges) {
  auto arcs = Lists<Arc>::grouped(size32(vertices), [&](auto emit) {
    for (const Edge& edge : edges) {
      emit(edge.from, Arc{edge.to, edge.label});
      emit(edge.to, Arc{edge.from, reversed(edge.label)});
    }
  });
  return {std::move(vertices), std::move(arcs)};
}

bool is_automorphism(const Graph& graph, const Permutation& permutation) {
  std::vector<std::uint32_t> images(graph.size());
  std::iota(images.begin(), images.end(), 0U);
  for (const Move move : permutation) images[move.from] = move.to;
  const auto hash = [](std::uint32_t to, Label label) {
    return mix(std::uint64_t{to} << 32U | index(label));
  };
  return std::all_of(permutation.begin(), permutation.end(), [&](Move move) {
    std::uint64_t difference = 0;
    for (const Arc arc : graph.arcs[move.from]) difference += hash(images[arc.to], arc.label);
    for (const Arc arc : graph.arcs[move.to]) difference -= hash(arc.to, arc.label);
    return difference == 0;
  });
}

}  // namespace mcssolve::group
