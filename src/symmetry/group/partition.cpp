#include "symmetry/group/partition.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/hash.hpp"
#include "base/stop.hpp"

namespace mcssolve::group {

Partition::Partition(const Graph& graph, const std::stop_token& stop)
    : graph_(&graph), stop_(&stop), vertices_(graph.size()), places_(graph.size()), cells_(graph.size()) {
  if (graph.size() == 0) return;
  queue_.reserve(graph.size());
  touched_vertices_.reserve(graph.size());
  touched_cells_.reserve(graph.size());
  // The first split takes the labels of all arcs into account too, which does the work of the unit partition.
  std::iota(vertices_.begin(), vertices_.end(), 0U);
  for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    places_[vertex].key = mix(graph.vertices[vertex].colour, 0);
    for (const Arc arc : graph.arcs[vertex]) places_[vertex].key += mix(index(arc.label));
  }
  cells_[0] = {graph.size(), graph.size(), false};
  cell_count_ = 1;
  split(0);
  refine();
}

void Partition::individualize(std::uint32_t vertex) {
  if (alone(vertex)) return;
  places_[vertex].key = 1;
  touch(vertex);
  touched_cells_.clear();
  split(cell(vertex));
  refine();
}

/// Moves the vertex to the touched end of its cell.
inline void Partition::touch(std::uint32_t vertex) {
  Place& place = places_[vertex];
  Cell& cell = cells_[place.cell];
  if (cell.touched++ == 0) touched_cells_.push_back(place.cell);
  const std::uint32_t target = place.cell + cell.size - cell.touched;
  const std::uint32_t other = vertices_[target];
  vertices_[place.position] = other;
  places_[other].position = place.position;
  vertices_[target] = vertex;
  place.position = target;
}

void Partition::refine() {
  while (!queue_.empty() && cell_count_ < vertices_.size()) {
    throw_if_stopped(*stop_);
    const std::uint32_t splitter = queue_.back();
    queue_.pop_back();
    cells_[splitter].queued = false;
    for (const std::uint32_t member : members(splitter)) {
      const auto arcs = graph_->arcs[member];
      steps_ += 1 + arcs.size();
      for (const Arc arc : arcs) {
        Place& place = places_[arc.to];
        if (place.alone) continue;
        if (place.key == 0) touched_vertices_.push_back(arc.to);
        place.key += mix(index(arc.label));
      }
    }
    for (const std::uint32_t vertex : touched_vertices_) touch(vertex);
    std::sort(touched_cells_.begin(), touched_cells_.end());
    for (const std::uint32_t touched : touched_cells_) split(touched);
    touched_vertices_.clear();
    touched_cells_.clear();
  }
}

/// Splits a cell by key, in time for its touched vertices only.
void Partition::split(std::uint32_t cell) {
  const std::uint32_t end = cell + cells_[cell].size;
  const std::uint32_t first_touched = end - std::exchange(cells_[cell].touched, 0);
  const auto by_key = [&](std::uint32_t a, std::uint32_t b) { return places_[a].key < places_[b].key; };
  if (!std::is_sorted(vertices_.begin() + first_touched, vertices_.begin() + end, by_key)) {
    std::sort(vertices_.begin() + first_touched, vertices_.begin() + end, by_key);
  }
  cells_[cell].size = first_touched - cell;
  std::uint32_t fragment = cell;
  std::uint64_t previous = 0;
  for (std::uint32_t position = first_touched; position < end; ++position) {
    Place& place = places_[vertices_[position]];
    if (position != cell && place.key != previous) {
      fragment = position;
      ++cell_count_;
    }
    previous = std::exchange(place.key, 0);
    place.position = position;
    place.cell = fragment;
    ++cells_[fragment].size;
  }

  // A cell that is queued anyway stands for its first fragment. Otherwise the largest need not split others.
  std::uint32_t skipped = cell;
  for (fragment = cell; fragment < end && !cells_[cell].queued; fragment += cells_[fragment].size) {
    if (cells_[fragment].size > cells_[skipped].size) skipped = fragment;
  }
  for (fragment = cell; fragment < end; fragment += cells_[fragment].size) {
    if (cells_[fragment].size == 1) places_[vertices_[fragment]].alone = true;
    if (fragment == skipped) continue;
    cells_[fragment].queued = true;
    queue_.push_back(fragment);
  }
}

std::vector<std::uint32_t> Partition::open_cells() const {
  std::vector<std::uint32_t> open;
  for (std::uint32_t cell = 0; cell < vertices_.size(); cell += cells_[cell].size) {
    if (cells_[cell].size > 1) open.push_back(cell);
  }
  std::stable_sort(open.begin(), open.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return cells_[a].size < cells_[b].size; });
  return open;
}

Graph without_fixed_vertices(const Graph& graph, const Partition& partition) {
  if (partition.cell_count() == graph.size()) return {};
  std::vector<std::uint32_t> kept;
  kept.reserve(graph.size());
  for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    if (!partition.alone(vertex)) kept.push_back(vertex);
  }
  std::sort(kept.begin(), kept.end(), [&](std::uint32_t a, std::uint32_t b) {
    return std::pair(partition.cell(a), a) < std::pair(partition.cell(b), b);
  });
  std::vector<std::uint32_t> name(graph.size(), no_index);
  for (std::uint32_t i = 0; i < kept.size(); ++i) name[kept[i]] = i;
  Graph reduced;
  reduced.vertices.reserve(kept.size());
  for (const std::uint32_t vertex : kept) {
    reduced.vertices.push_back({partition.cell(vertex), graph.vertices[vertex].point});
    for (const Arc arc : graph.arcs[vertex]) {
      if (name[arc.to] != no_index) reduced.arcs.push({name[arc.to], arc.label});
    }
    reduced.arcs.close();
  }
  return reduced;
}

}  // namespace mcssolve::group
