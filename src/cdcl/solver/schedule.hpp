// After how many conflicts the search deletes clauses, changes its phases, and lets propagators review
// their work.
#pragma once

#include <cstdint>

#include "base/settings/settings.hpp"

namespace mcssolve::cdcl {

class Schedule {
 public:
  /// The settings must outlive this.
  Schedule(const Settings& settings, std::uint32_t variables);

  [[nodiscard]] bool deletion_due(std::uint64_t conflicts) const { return conflicts >= next_deletion_; }
  [[nodiscard]] bool rephasing_due(std::uint64_t conflicts) const { return conflicts >= next_rephasing_; }
  [[nodiscard]] bool review_due(std::uint64_t conflicts) const { return conflicts >= next_review_; }

  void note_deletion(std::uint64_t conflicts, std::uint32_t variables);
  void note_rephasing(std::uint64_t conflicts, std::uint32_t variables);
  void note_review(std::uint64_t conflicts) { next_review_ = 2 * conflicts; }

 private:
  const Settings& settings_;
  std::uint64_t next_deletion_ = 0;
  std::uint64_t next_rephasing_ = 0;
  std::uint64_t next_review_;
  std::uint64_t rephasings_ = 0;
};

}  // namespace mcssolve::cdcl
