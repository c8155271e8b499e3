// A chain of pointwise stabilisers along the points 0, 1, 2, ..., by the randomised Schreier-Sims algorithm
// (Seress). The order that it shows never exceeds the true one, so reaching a known order proves it complete.
#pragma once

#include <cstdint>
#include <stop_token>
#include <vector>

#include "base/big_integer.hpp"
#include "base/random.hpp"
#include "symmetry/group/permutation.hpp"

namespace mcssolve::group {

/// A permutation as the list of all images.
using Images = std::vector<std::uint32_t>;

class StabilizerChain {
 public:
  /// The stabiliser of all points before `base`, as far as it moves `base`.
  struct Level {
    std::uint32_t base = 0;
    std::vector<std::uint32_t> orbit;
    std::vector<std::uint32_t> reached_by;  ///< by point: the strong generator that led to it
  };

  StabilizerChain(std::uint32_t degree, const std::vector<Permutation>& generators);

  /// Sifts random elements until the order is reached. Returns false if `steps` run out, or if so many in a
  /// row bring nothing new that the group is smaller, but for a chance of about 2^-64.
  bool try_to_reach(const BigInteger& order, std::uint64_t& steps, const std::stop_token& stop);

  /// By rising base.
  [[nodiscard]] const std::vector<Level>& levels() const { return levels_; }
  /// An element of the level's group that maps its base to a point of its orbit.
  [[nodiscard]] Images transversal(const Level& level, std::uint32_t point) const;

 private:
  const Images& random_element();
  bool sift(Images element, std::uint64_t& steps);
  void add_strong_generator(Images element, std::uint32_t base, std::uint64_t& steps);

  std::uint32_t degree_;
  std::vector<Level> levels_;
  struct Strong {
    Images forward;
    Images backward;
    std::uint32_t base = 0;  // the first point that it moves
  };
  std::vector<Strong> strong_;
  std::vector<Images> pool_;
  Images accumulator_;
  Random random_{1};
};

}  // namespace mcssolve::group
