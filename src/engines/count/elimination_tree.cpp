#include "engines/count/elimination_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/stop.hpp"

namespace mcssolve::count {
namespace {

std::vector<Vertex> preorder_of(std::span<const Vertex> order, const std::vector<Vertex>& parents) {
  const Vertex top = size32(order);
  const auto parent = [&](Vertex vertex) { return std::min(parents[vertex], top); };
  std::vector<std::uint32_t> sizes(top + std::size_t{1}, 1);
  for (const Vertex vertex : order) sizes[parent(vertex)] += sizes[vertex];
  auto children = Lists<Vertex>::grouped(top + 1, [&](auto emit) {
    for (Vertex vertex = 0; vertex < top; ++vertex) emit(parent(vertex), vertex);
  });
  std::vector<Vertex> preorder;
  for (std::vector<Vertex> waiting{top}; !waiting.empty();) {
    const Vertex vertex = waiting.back();
    waiting.pop_back();
    if (vertex != top) preorder.push_back(vertex);
    std::ranges::sort(children[vertex], {}, [&](Vertex child) { return std::pair(sizes[child], child); });
    waiting.insert(waiting.end(), children[vertex].rbegin(), children[vertex].rend());
  }
  return preorder;
}

class TreeBuilder {
 public:
  TreeBuilder(const PrimalGraph& graph, bool heeds_sticky)
      : graph_(graph),
        heeds_sticky_(heeds_sticky),
        above_(graph.size(), no_index),
        holder_(graph.size(), no_index),
        listed_for_(graph.size(), no_index),
        contexts_(graph.size()) {
    tree_.parent.assign(graph.size(), no_index);
    tree_.width.resize(graph.size());
  }

  EliminationTree build(std::span<const Vertex> order, const std::stop_token& stop) && {
    for (const Vertex vertex : order) {
      throw_if_stopped(stop);
      add(vertex);
    }
    tree_.preorder = preorder_of(order, tree_.parent);
    return std::move(tree_);
  }

 private:
  [[nodiscard]] bool is_gone(Vertex vertex) const { return above_[vertex] != no_index; }

  Vertex root_of(Vertex vertex) {
    for (; above_[vertex] != vertex; vertex = above_[vertex]) above_[vertex] = above_[above_[vertex]];
    return vertex;
  }

  void add_to_context(Vertex vertex, Vertex member) {
    if (is_gone(member) || contexts_[vertex].size() == Settings::largest_context) return;
    if (std::exchange(listed_for_[member], vertex) != vertex) contexts_[vertex].push_back(member);
  }

  void adopt(Vertex vertex, Vertex descendant) {
    const Vertex child = root_of(descendant);
    if (child == vertex) return;
    above_[child] = vertex;
    tree_.parent[child] = vertex;
    for (const Vertex member : std::exchange(contexts_[child], {})) add_to_context(vertex, member);
  }

  void add(Vertex vertex) {
    above_[vertex] = vertex;
    for (const Vertex other : graph_.neighbours[vertex]) {
      if (is_gone(other)) {
        adopt(vertex, other);
        continue;
      }
      add_to_context(vertex, other);
      if (!heeds_sticky_ || !graph_.traits[other].sticky) continue;
      const Vertex holder = std::exchange(holder_[other], vertex);
      if (holder != no_index) adopt(vertex, holder);
    }
    double bits = 0;
    for (const Vertex member : contexts_[vertex]) bits += graph_.traits[member].bits;
    tree_.width[vertex] = size32(contexts_[vertex]);
    tree_.cost += std::exp2(std::min(bits, static_cast<double>(Settings::largest_context)));
    tree_.steps += 20 + graph_.neighbours[vertex].size() + contexts_[vertex].size();
  }

  const PrimalGraph& graph_;
  bool heeds_sticky_;
  std::vector<Vertex> above_;   // some ancestor, or the vertex itself if it has none yet
  std::vector<Vertex> holder_;  // of a sticky vertex: its last neighbour to go
  std::vector<Vertex> listed_for_;
  std::vector<std::vector<Vertex>> contexts_;  // of the roots
  EliminationTree tree_;
};

/// The reverse of the preorder, but a sticky constraint has a state from its first variable on.
std::vector<Vertex> order_of_search(const PrimalGraph& graph, const std::vector<Vertex>& preorder) {
  const auto is_moved = [&](Vertex vertex) {
    return vertex >= graph.variables && graph.traits[vertex].sticky;
  };
  std::vector<bool> placed(graph.size());
  std::vector<Vertex> order;
  for (const Vertex vertex : preorder) {
    if (is_moved(vertex)) continue;
    for (const Vertex other : graph.neighbours[vertex]) {
      if (!is_moved(other) || placed[other]) continue;
      placed[other] = true;
      order.push_back(other);
    }
    order.push_back(vertex);
  }
  for (const Vertex vertex : preorder) {
    if (is_moved(vertex) && !placed[vertex]) order.push_back(vertex);  // it has no variable
  }
  std::ranges::reverse(order);
  return order;
}

}  // namespace

EliminationTree make_elimination_tree(const PrimalGraph& graph, std::span<const Vertex> order,
                                      const std::stop_token& stop) {
  EliminationTree loose = TreeBuilder(graph, false).build(order, stop);
  if (std::ranges::none_of(graph.traits, &PrimalGraph::Traits::sticky)) return loose;
  EliminationTree tree = TreeBuilder(graph, true).build(order_of_search(graph, loose.preorder), stop);
  tree.steps += loose.steps;
  return tree;
}

}  // namespace mcssolve::count
