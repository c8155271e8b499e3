// The subset-minimal sets of demands that solutions fail.
//
// Deciding all demands before anything else yields a solution whose failed demands are a minimal set (Di
// Rosa, Giunchiglia and Maratea). A clause then excludes its supersets.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "queries/diagnosis/demands.hpp"

namespace mcssolve::diagnosis {

enum class Wanted : std::uint8_t { minimal, smallest };

class Corrections {
 public:
  /// Those of the whole system. For the smallest, `failing` must have all failing parts; otherwise they only
  /// help.
  Corrections(Demands& demands, std::span<const Demands::Part> failing, Wanted wanted);
  /// Those of one failing part.
  Corrections(Demands& demands, const Demands::Part& part, Wanted wanted);

  /// One that is no superset of an excluded set.
  std::optional<Subset> next();
  /// The solution that fails the set that `next` has just returned.
  [[nodiscard]] std::span<const cdcl::Value> values() const { return solver_->trail().values(); }
  void exclude(const Subset& correction);

 private:
  void start(const cdcl::Theory& theory);

  Demands& demands_;
  DemandLits own_;
  std::unique_ptr<cdcl::Solver> solver_;
};

}  // namespace mcssolve::diagnosis
