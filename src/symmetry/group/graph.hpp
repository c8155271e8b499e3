// Graphs with coloured vertices and labelled edges.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "base/lists.hpp"
#include "symmetry/group/permutation.hpp"

namespace mcssolve::group {

/// The kind of an edge, and the direction in which it is seen.
enum class Label : std::uint32_t {};
constexpr Label undirected(std::uint32_t kind) { return Label{4 * kind}; }
constexpr Label directed(std::uint32_t kind) { return Label{4 * kind + 1}; }
constexpr Label reversed(Label label) {
  return Label{index(label) % 4 == 0 ? index(label) : index(label) ^ 3U};
}

struct Arc {
  std::uint32_t to = 0;
  Label label{};
  auto operator<=>(const Arc&) const = default;
};

struct Vertex {
  std::uint64_t colour = 0;
  /// What the vertex stands for, or `no_index` if it only adds structure. The two kinds share no colour, and
  /// an automorphism that fixes all points fixes all vertices.
  std::uint32_t point = no_index;
};

/// Each edge is an arc at both of its ends. There are no loops, and no arc occurs twice.
struct Graph {
  std::vector<Vertex> vertices;
  Lists<Arc> arcs;

  [[nodiscard]] std::uint32_t size() const { return size32(vertices); }
  /// What one pass over the graph costs.
  [[nodiscard]] std::uint64_t volume() const { return vertices.size() + arcs.items().size(); }
};

struct Edge {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  Label label{};
};

/// No edge may occur twice.
Graph make_graph(std::vector<Vertex> vertices, const std::vector<Edge>& edges);

/// For a permutation of vertices that keeps their colours. It compares 64-bit sums, which is no proof: a
/// symmetry is verified against the rules before it is used.
bool is_automorphism(const Graph& graph, const Permutation& permutation);

}  // namespace mcssolve::group
