#include "engines/count/branching_order.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engines/count/elimination_order.hpp"

namespace mcssolve::count {

OrderSearch::OrderSearch(const Task& task, std::stop_token stop)
    : settings_(task.settings()),
      stop_(std::move(stop)),
      graph_(make_graph(task, stop_)),
      has_sticky_vertices_(std::ranges::any_of(graph_.traits, &PrimalGraph::Traits::sticky)),
      work_(2 * graph_.neighbours.items().size()) {
  try_next();
  if (has_sticky_vertices_) try_next();
}

void OrderSearch::try_next() {
  // Sticky vertices turn a tree into a path anyway, and then one that was made as a path is mostly narrower.
  constexpr std::array loose{Greed::least_fill, Greed::sweep,      Greed::least_fill,
                             Greed::least_fill, Greed::least_fill, Greed::narrow_front};
  constexpr std::array sticky{Greed::least_fill, Greed::narrow_front, Greed::sweep, Greed::narrow_front};
  const Greed greed = has_sticky_vertices_ ? sticky[tries_ % sticky.size()] : loose[tries_ % loose.size()];
  const EliminationOrder order = make_elimination_order(graph_, greed, tries_, settings_, stop_);
  EliminationTree tree = make_elimination_tree(graph_, order.vertices, stop_);
  work_ += order.steps + tree.steps;
  if (tries_++ == 0 || tree.cost < best_.cost) best_ = std::move(tree);
}

void OrderSearch::improve(std::uint64_t steps) {
  for (const std::uint64_t end = work_ + steps; work_ < end;) try_next();
}

BranchingOrder OrderSearch::order() const {
  const std::uint32_t width = *std::ranges::max_element(best_.width) + 1;
  const float slenderness = static_cast<float>(graph_.size()) / static_cast<float>(width);
  const float per_bag =
      std::min(std::exp2(slenderness / Settings::slenderness_per_doubling) * Settings::least_handicap,
               Settings::greatest_handicap);
  BranchingOrder order{{}, std::vector<float>(graph_.variables)};
  std::vector<std::uint32_t> depth(graph_.size());  // in bags
  for (const Vertex vertex : best_.preorder) {
    if (const Vertex parent = best_.parent[vertex]; parent != no_index)
      depth[vertex] = depth[parent] + (best_.width[vertex] > best_.width[parent] ? 0 : 1);
    if (vertex >= graph_.variables) continue;
    order.variables.push_back(cdcl::Var{vertex});
    order.handicaps[vertex] = per_bag * static_cast<float>(depth[vertex]);
  }
  return order;
}

}  // namespace mcssolve::count
