// Colour refinement: splits vertices until all in one cell have the same number of arcs of each label into
// each cell. No automorphism leaves a cell, and usually few cells with two vertices remain.
//
// Uses Hopcroft's rule of skipping the largest fragment, for O(m log n) time. The order of the cells depends
// on the structure alone, so the partitions of isomorphic graphs correspond position by position.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "symmetry/group/graph.hpp"

namespace mcssolve::group {

class Partition {
 public:
  /// The coarsest equitable refinement of the colours.
  Partition(const Graph& graph, const std::stop_token& stop);

  /// Gives the vertex a cell of its own, and refines.
  void individualize(std::uint32_t vertex);

  /// A cell is named by its first position in `vertices()`.
  [[nodiscard]] std::uint32_t cell(std::uint32_t vertex) const { return places_[vertex].cell; }
  [[nodiscard]] std::span<const std::uint32_t> members(std::uint32_t cell) const {
    return {vertices_.data() + cell, cells_[cell].size};
  }
  [[nodiscard]] bool alone(std::uint32_t vertex) const { return places_[vertex].alone; }
  [[nodiscard]] std::span<const std::uint32_t> vertices() const { return vertices_; }
  [[nodiscard]] std::uint32_t cell_count() const { return cell_count_; }
  /// The cells with several vertices, the smallest first.
  [[nodiscard]] std::vector<std::uint32_t> open_cells() const;
  /// Arcs visited so far.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

 private:
  struct Place {
    std::uint64_t key = 0;  // a sum over the arcs from the current splitter; 0 if there are none
    std::uint32_t cell = 0;
    std::uint32_t position = 0;
    bool alone = false;  // in its cell
  };
  struct Cell {
    std::uint32_t size = 0;
    std::uint32_t touched = 0;  // its last so many vertices have a key
    bool queued = false;
  };

  void refine();
  void touch(std::uint32_t vertex);
  void split(std::uint32_t cell);

  const Graph* graph_;
  const std::stop_token* stop_;
  std::vector<std::uint32_t> vertices_;
  std::vector<Place> places_;  // by vertex
  std::vector<Cell> cells_;    // by first position
  std::uint32_t cell_count_ = 0;
  std::vector<std::uint32_t> queue_;  // of the cells that have yet to split others
  std::vector<std::uint32_t> touched_vertices_;
  std::vector<std::uint32_t> touched_cells_;
  std::uint64_t steps_ = 0;
};

/// The graph without the vertices that are alone in their cells, with cells as colours and its vertices in
/// their order. It has the same automorphisms.
Graph without_fixed_vertices(const Graph& graph, const Partition& partition);

}  // namespace mcssolve::group
