#include "group/graph.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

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
  std::vector<Arc> mapped;
  std::vector<Arc> wanted;
  return std::all_of(permutation.begin(), permutation.end(), [&](Move move) {
    mapped.clear();
    for (const Arc arc : graph.arcs[move.from]) mapped.push_back({images[arc.to], arc.label});
    wanted.assign(graph.arcs[move.to].begin(), graph.arcs[move.to].end());
    std::sort(mapped.begin(), mapped.end());
    std::sort(wanted.begin(), wanted.end());
    return mapped == wanted;
  });
}

}  // namespace mcssolve::group
