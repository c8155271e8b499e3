// The decompose engine's plans for one query, and what a strategy's conditions ask of them.
#pragma once

#include <cstdint>
#include <map>
#include <memory>

#include "engines/decompose/decompose_engine.hpp"
#include "queries/strategy/run.hpp"

namespace mcssolve::solve {

/// What the tables are to find.
enum class PlanFor : std::uint8_t { listing, count, consequences, least_cost };

struct PlanProfile {
  /// Steps worth what the plan may cost. Search gets them first, in case it is done by then, as it is when
  /// other contexts rule out most of the rows that a part would have to solve.
  std::uint64_t head_start = 0;
  /// It has a part or a piece that may be hard.
  bool needs_search = false;
  /// It needs no search, or splits that among several parts.
  bool splits = false;
};

/// A plan is as large as the theory, so only the last is kept, with the profiles of all.
class Plans {
 public:
  /// The run must outlive this, and keep its theory.
  Plans(Run& run, PlanFor purpose) : run_(run), purpose_(purpose) {}

  // Both take the constraints to plan with, or null.
  const decompose::DecomposeEngine& engine(const Sbc* sbc);
  const PlanProfile& profile(const Sbc* sbc);

  void release_engine() { engine_.reset(); }

 private:
  Run& run_;
  PlanFor purpose_;
  std::unique_ptr<decompose::DecomposeEngine> engine_;
  const Sbc* planned_for_ = nullptr;
  std::map<const Sbc*, PlanProfile> profiles_;
};

}  // namespace mcssolve::solve
