#include "cdcl/solver/schedule.hpp"

#include <algorithm>
#include <cmath>

namespace mcssolve::cdcl {

Schedule::Schedule(const Settings& settings, std::uint32_t variables)
    : settings_(settings), next_review_(settings.first_review) {
  note_deletion(0, variables);
  note_rephasing(0, variables);
}

/// A deletion visits every watch list, so it is rarer in a large problem.
void Schedule::note_deletion(std::uint64_t conflicts, std::uint32_t variables) {
  const auto growing =
      static_cast<std::uint32_t>(settings_.deletion_growth * std::sqrt(static_cast<double>(conflicts)));
  const std::uint32_t interval = std::max(
      {growing, variables / settings_.variables_per_deletion_conflict, settings_.shortest_deletion_interval});
  next_deletion_ = conflicts + std::min(interval, settings_.longest_deletion_interval);
}

/// A large problem needs many conflicts just to be assigned once.
void Schedule::note_rephasing(std::uint64_t conflicts, std::uint32_t variables) {
  ++rephasings_;
  next_rephasing_ =
      conflicts + rephasings_ * std::max(settings_.rephasing_interval,
                                         variables / settings_.variables_per_rephasing_conflict);
}

}  // namespace mcssolve::cdcl
