// Once two rows of a matrix are fixed point by point, each column is a cell of the partition. Fixing a vertex
// of a further row then singles out just that row. So a whole line costs about as much as its first swap.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "symmetry/group/partition.hpp"
#include "symmetry/group/permutation.hpp"

namespace mcssolve::group {

class RowReader {
 public:
  RowReader(Partition base, const Permutation& first_swap);

  /// A guess at the swap of the rows of two vertices. The caller must check it on the graph.
  std::optional<Permutation> swap_of(std::uint32_t a, std::uint32_t b);

 private:
  /// Columns with their vertices, sorted.
  using Row = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

  const Row& row(std::uint32_t vertex);

  Partition partition_;
  Row unread_;
  std::map<std::uint32_t, Row> rows_;
};

}  // namespace mcssolve::group
