// Decides whether a set of points is the least of its orbit, after Linton's search for the smallest image.
#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "base/settings/symmetry.hpp"
#include "symmetry/group/stabilizer_chain.hpp"

namespace mcssolve::group {

/// 0 or 1 for each point.
using Bits = std::string;

class LeastImage {
 public:
  /// The generators must span a group of this order.
  LeastImage(std::uint32_t degree, std::vector<Permutation> generators, const BigInteger& order,
             const SymmetrySettings& settings, const std::stop_token& stop);

  /// `values` covers the first points, which the group maps among themselves. Returns an element g
  /// such that values[g[0]], values[g[1]], ... is lexicographically smaller, if there is one.
  [[nodiscard]] std::optional<Images> smaller(const Bits& values, const std::stop_token& stop) const;

 private:
  void descend(Images& element, const Bits& values, std::uint32_t fixed) const;

  std::uint32_t degree_;
  std::vector<Permutation> generators_;
  StabilizerChain chain_;
  std::uint32_t words_per_level_;
};

}  // namespace mcssolve::group
