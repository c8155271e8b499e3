// DSD, the paper's distributed symmetry detection: the join of the LSDs of a set of contexts.
//
// As printed, DSD follows every path from the root, and recurses as deep as the topology. The join is
// associative, commutative and idempotent, so it suffices to ask each context of the import closure once.
// They answer in parallel, and keep their answers.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stop_token>
#include <utility>
#include <vector>

#include "base/parallel.hpp"
#include "symmetry/detection/join.hpp"

namespace mcssolve::symmetry {

class Dsd {
 public:
  /// `budget` is one of the settings' two for a detection. The symmetries may also exchange the alike
  /// contexts, all of which each call of `detect` must then include.
  Dsd(const model::GroundSystem& system, Threads threads, std::uint64_t budget,
      const SymmetrySettings& settings, AlikeContexts alike = {})
      : system_(system), threads_(threads), budget_(budget), settings_(settings), alike_(std::move(alike)) {}

  [[nodiscard]] bool exchanges_contexts() const { return !alike_.movable.empty(); }

  /// The partial symmetries with respect to the contexts that respect the classes.
  group::Group detect(std::span<const model::ContextId> contexts, AtomClasses classes,
                      const std::stop_token& stop);

 private:
  const model::GroundSystem& system_;
  Threads threads_;
  std::uint64_t budget_;
  SymmetrySettings settings_;
  AlikeContexts alike_;
  std::vector<std::optional<PartialSymmetries>> cache_;  // the paper's c(k)
};

/// Classes that leave only local symmetries: each atom that one of the contexts reads is pinned.
AtomClasses local_classes(const model::GroundSystem& system, std::span<const model::ContextId> contexts);

}  // namespace mcssolve::symmetry
