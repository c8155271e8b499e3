// Checks a permutation against the rules themselves, apart from all graphs, before anything relies on it.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "base/hash.hpp"
#include "base/lists.hpp"
#include "group/permutation.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::symmetry {

/// A rule is known by a 64-bit sum over its atoms. So the image of a long rule costs no more than its moved
/// atoms.
class Verifier {
 public:
  Verifier(const model::GroundSystem& system, std::span<const model::ContextId> contexts,
           const std::stop_token& stop);

  /// The paper's definition of a partial symmetry, for a permutation of atom indices.
  bool is_partial_symmetry(const group::Permutation& permutation);
  /// Throws `std::logic_error` unless it is one.
  void require(const group::Permutation& permutation);

 private:
  struct Occurrence {
    std::uint32_t rule = 0;
    std::uint64_t role = 0;
  };

  const model::GroundSystem& system_;
  Lists<Occurrence> occurrences_;    // by atom
  std::vector<std::uint64_t> sums_;  // by rule
  std::vector<std::uint64_t> changes_;
  IndexSet rules_;
};

}  // namespace mcssolve::symmetry
