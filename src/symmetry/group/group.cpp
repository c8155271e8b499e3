#include "symmetry/group/group.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/stop.hpp"
#include "base/union_find.hpp"
#include "symmetry/group/stabilizer_chain.hpp"

namespace mcssolve::group {
namespace {

template <class Visit>
void for_each_swap(const Group::Rows& rows, Visit visit) {
  Permutation swap(2 * std::size_t{rows.width});
  for (std::uint32_t row = 0; row + 1 < rows.count; ++row) {
    for (std::uint32_t i = 0; i < rows.width; ++i) {
      const std::uint32_t position = rows.first + row * rows.width + i;
      swap[i] = {position, position + rows.width};
      swap[rows.width + i] = {position + rows.width, position};
    }
    visit(swap);
  }
}

Permutation shifted(Permutation permutation, std::uint32_t offset) {
  for (Move& move : permutation) move = {move.from + offset, move.to + offset};
  return permutation;
}

/// By how many the orbits are fewer than the points.
std::uint32_t orbit_merges(const std::vector<Permutation>& generators, std::uint32_t degree) {
  UnionFind orbits(degree);
  std::uint32_t merges = 0;
  for (const Permutation& generator : generators) merges += merge_orbits(orbits, generator);
  return merges;
}

/// Drops each generator without which the order stays, the last first, so that row swaps tend to remain.
GeneratingSet without_redundant(const Block& block, const SymmetrySettings& settings,
                                const std::stop_token& stop) {
  GeneratingSet set{block.generators};
  if (block.known_irredundant) return set;
  const BigInteger full_order = product(block.order_factors);
  const std::uint32_t full_merges = orbit_merges(set.generators, block.degree);
  std::uint64_t steps = settings.redundancy_tests;
  for (std::size_t i = set.generators.size(); i-- > 0;) {
    std::vector<Permutation> rest = set.generators;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i));
    if (orbit_merges(rest, block.degree) < full_merges) continue;
    StabilizerChain chain(block.degree, rest);
    if (chain.try_to_reach(full_order, steps, stop)) {
      set.generators = std::move(rest);
    } else if (steps == 0) {
      return {std::move(set.generators), false};
    }
  }
  return set;
}

}  // namespace

void Group::append(const Group& other, std::span<const std::uint32_t> names, Copy copy) {
  const std::uint32_t offset = size32(sequence);
  for (const std::uint32_t point : other.sequence) sequence.push_back(names.empty() ? point : names[point]);
  for (const Rows& placed : other.rows) {
    rows.push_back({offset + placed.first, placed.width, placed.count, std::max(copy, placed.copy)});
  }
  for (const PlacedBlock& placed : other.blocks) {
    blocks.push_back({offset + placed.first, placed.block, std::max(copy, placed.copy)});
  }
  exact = exact && other.exact;
}

BigInteger order(const Group& group, const std::stop_token& stop) {
  std::vector<std::uint64_t> factors{1};
  const auto multiply = [&](std::uint32_t factor) {
    if (factors.back() > no_index) factors.push_back(1);
    factors.back() *= factor;
  };
  for (const Group::Rows& rows : group.rows) {
    for (std::uint32_t factor = 2; factor <= rows.count; ++factor) multiply(factor);
  }
  for (const Group::PlacedBlock& placed : group.blocks) {
    for (const std::uint32_t factor : placed.block->order_factors) multiply(factor);
  }
  return product(factors, stop);
}

void for_each_generator(const Group& group, const std::function<void(const Permutation&)>& visit) {
  for (const Group::Rows& rows : group.rows) for_each_swap(rows, visit);
  for (const Group::PlacedBlock& placed : group.blocks) {
    for (const Permutation& generator : placed.block->generators) visit(shifted(generator, placed.first));
  }
}

// In a wreath product each adjacent swap is needed to connect the rows, and each generator of the first row
// to reach that row's whole group. So irredundant sets for the blocks make the whole set irredundant.
GeneratingSet irredundant_generators(const Group& group, const SymmetrySettings& settings,
                                     const std::stop_token& stop) {
  GeneratingSet set;
  for (const Group::Rows& rows : group.rows) {
    if (rows.copy == Copy::first)
      for_each_swap(rows, [&](const Permutation& swap) {
        throw_if_stopped(stop);
        set.generators.push_back(swap);
      });
  }
  for (const Group::PlacedBlock& placed : group.blocks) {
    if (placed.copy == Copy::later) continue;
    GeneratingSet own = without_redundant(*placed.block, settings, stop);
    set.irredundant = set.irredundant && own.irredundant;
    for (Permutation& generator : own.generators)
      set.generators.push_back(shifted(std::move(generator), placed.first));
  }
  return set;
}

std::vector<Matrix> matrices(const Group& group) {
  std::vector<Matrix> result;
  for (const Group::Rows& rows : group.rows) {
    if (rows.copy == Copy::later) continue;
    Matrix& matrix = result.emplace_back(rows.count, std::vector<std::uint32_t>(rows.width));
    for (std::uint32_t i = 0; i < rows.count; ++i)
      std::iota(matrix[i].begin(), matrix[i].end(), rows.first + i * rows.width);
  }
  for (const Group::PlacedBlock& placed : group.blocks) {
    if (placed.copy == Copy::later) continue;
    for (const Matrix& matrix : placed.block->matrices) {
      for (auto& row : result.emplace_back(matrix)) {
        for (std::uint32_t& position : row) position += placed.first;
      }
    }
  }
  return result;
}

}  // namespace mcssolve::group
