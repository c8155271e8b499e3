// Tarjan's algorithm, on an explicit stack because paths are as long as the input makes them.
#include "base/strong_components.hpp"

#include <algorithm>

#include "base/stop.hpp"

namespace mcssolve {

std::vector<std::uint32_t> strong_components(const Lists<std::uint32_t>& successors,
                                             const std::stop_token& stop) {
  struct Frame {
    std::uint32_t vertex, next_edge, number;
  };
  std::vector<std::uint32_t> component(successors.size(), no_index);
  std::vector<std::uint32_t> low(successors.size(), 0);  // 0: not reached; no_index: finished
  std::vector<std::uint32_t> open;
  std::vector<Frame> path;
  std::uint32_t reached = 0;
  std::uint32_t components = 0;
  const auto enter = [&](std::uint32_t vertex) {
    throw_if_stopped(stop);
    low[vertex] = ++reached;
    open.push_back(vertex);
    path.push_back({vertex, 0, reached});
  };
  for (std::uint32_t start = 0; start < successors.size(); ++start) {
    if (low[start] == 0) enter(start);
    while (!path.empty()) {
      auto& [vertex, next_edge, number] = path.back();
      const auto edges = successors[vertex];
      for (; next_edge < edges.size() && low[edges[next_edge]] != 0; ++next_edge) {
        low[vertex] = std::min(low[vertex], low[edges[next_edge]]);
      }
      if (next_edge < edges.size()) {
        enter(edges[next_edge]);
        continue;
      }
      if (low[vertex] == number) {
        for (; low[vertex] != no_index; open.pop_back()) {
          component[open.back()] = components;
          low[open.back()] = no_index;
        }
        ++components;
      }
      path.pop_back();
    }
  }
  return component;
}

}  // namespace mcssolve
