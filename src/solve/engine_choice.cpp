#include "solve/engine_choice.hpp"

#include <algorithm>

namespace mcssolve::solve {

std::uint64_t brief_search(const logic::Theory& theory) {
  return 1000 + theory.formula.clauses().size() / 100;
}

std::uint64_t head_start(const Plan& plan) {
  constexpr std::uint64_t steps_per_conflict = 200;
  // Only what goes beyond a constant for each table counts: search would need that much too.
  constexpr std::size_t narrow = 8;
  std::uint64_t work = 0;
  for (const Part& part : plan.parts) work += part.large() || part.boundary_size > narrow ? part.work() : 0;
  for (const Bucket& bucket : plan.buckets)
    work += bucket.scope.size() > narrow ? 1U << bucket.scope.size() : 0;
  return work / steps_per_conflict;
}

bool needs_search(const Plan& plan) {
  return !plan.pieces.empty() ||
         std::any_of(plan.parts.begin(), plan.parts.end(), [](const Part& part) { return part.large(); });
}

bool splits_search(const Plan& plan) {
  constexpr std::uint32_t few_rows = 4;  // a large part is solved once for each row
  std::size_t searches = plan.pieces.size();
  for (const Part& part : plan.parts) {
    if (part.large() && part.boundary_size > few_rows) return false;
    searches += part.large() ? 1U : 0U;
  }
  return searches != 1;
}

}  // namespace mcssolve::solve
