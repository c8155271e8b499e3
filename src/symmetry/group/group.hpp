// A permutation group as nested direct and wreath products, which describes 2^n n! elements in O(n) space.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <stop_token>
#include <vector>

#include "base/big_integer.hpp"
#include "base/settings/symmetry.hpp"
#include "symmetry/group/block.hpp"
#include "symmetry/group/permutation.hpp"

namespace mcssolve::group {

/// Of several equal rows, each has its own copy of the group that acts within a row. The first copy and the
/// swaps of the rows generate the later ones.
enum class Copy : std::uint8_t { first, later };

/// Generators act on positions in `sequence`. That order lists equal rows one after the other, each
/// arranged alike, and so it is the order under which the swaps of neighbours break the most.
struct Group {
  /// `count` interchangeable rows, one after the other.
  struct Rows {
    std::uint32_t first = 0;
    std::uint32_t width = 0;
    std::uint32_t count = 0;
    Copy copy = Copy::first;
  };
  /// A block whose points are the positions from `first` on.
  struct PlacedBlock {
    std::uint32_t first = 0;
    std::shared_ptr<const Block> block;
    Copy copy = Copy::first;
  };

  std::vector<std::uint32_t> sequence;
  std::vector<Rows> rows;
  std::vector<PlacedBlock> blocks;
  /// False if a budget ran out, so that this is a subgroup of what was sought.
  bool exact = true;

  /// Becomes the direct product with a group on other points; those are `names[p]` if names are given.
  void append(const Group& other, std::span<const std::uint32_t> names = {}, Copy copy = Copy::first);
};

BigInteger order(const Group& group, const std::stop_token& stop = {});

/// Visits the swaps of all adjacent rows, and the generators of all blocks.
void for_each_generator(const Group& group, const std::function<void(const Permutation&)>& visit);

struct GeneratingSet {
  std::vector<Permutation> generators;
  /// Whether each is known to be needed. False if the budget for showing that ran out.
  bool irredundant = true;
};
GeneratingSet irredundant_generators(const Group& group, const SymmetrySettings& settings,
                                     const std::stop_token& stop);

/// The interchangeable rows, in positions; once for all copies of a group.
std::vector<Matrix> matrices(const Group& group);

}  // namespace mcssolve::group
