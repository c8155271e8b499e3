#include "language/generate/topologies.hpp"

#include <fmt/format.h>

#include <mcssolve/errors.hpp>

namespace mcssolve::families {
namespace {

/// A top reads two middles, which read the top of the next diamond.
std::vector<std::uint32_t> diamond_sources(std::uint32_t size, std::uint32_t reader, bool zigzag) {
  if (reader + 1 == size) return {};
  if (reader % 3 == 0) return {reader + 1, reader + 2};
  if (reader % 3 == 2) return {reader + 1};
  return zigzag ? std::vector{reader + 1, reader + 2} : std::vector{reader + 2};
}

/// House h is the cycle 4h+1..4h+4, of which its ridge reads the first two. The last two are the ridges of
/// the houses 2h+1 and 2h+2.
std::vector<std::uint32_t> house_sources(std::uint32_t size, std::uint32_t reader) {
  if (reader == 0) return {1, 2};
  const std::uint32_t house = (reader - 1) / 4;
  const std::uint32_t corner = (reader - 1) % 4;
  std::vector<std::uint32_t> result{4 * house + 1 + (corner + 1) % 4};
  const std::uint32_t below = 2 * house + corner - 1;
  if (corner >= 2 && below < size / 4) result.insert(result.end(), {4 * below + 1, 4 * below + 2});
  return result;
}

}  // namespace

void check_size(Family family, std::uint32_t size) {
  const std::uint64_t step = family == Family::diamond || family == Family::zigzag ? 3
                             : family == Family::house                             ? 4
                                                                                   : 1;
  const std::uint64_t least = step > 1 ? step + 1 : family == Family::ring ? 2 : 1;
  if (size < least)
    throw UsageError(fmt::format("this family has no size {}; the smallest is {}", size, least));
  const std::uint64_t below = size - (size - least) % step;
  if (below != size) {
    throw UsageError(
        fmt::format("this topology has {}k + 1 contexts, so not {}; the nearest sizes are {} and {}", step,
                    size, below, below + step));
  }
}

std::vector<std::uint32_t> sources(Family topology, std::uint32_t size, std::uint32_t reader) {
  if (topology == Family::house) return house_sources(size, reader);
  if (topology == Family::ring) return {(reader + 1) % size};
  if (topology != Family::tree) return diamond_sources(size, reader, topology == Family::zigzag);
  std::vector<std::uint32_t> children;
  for (const std::uint64_t child : {2 * std::uint64_t{reader} + 1, 2 * std::uint64_t{reader} + 2}) {
    if (child < size) children.push_back(static_cast<std::uint32_t>(child));
  }
  return children;
}

}  // namespace mcssolve::families
