// Adds the instances of one statement to a draft, and drops repetitions. That only saves memory: a system may
// hold a rule twice. Looking a rule up is a cache miss, so rules wait to be looked up together. While a long
// statement has not repeated itself, only a sample of its rules is looked up.
#pragma once

#include <cstdint>
#include <vector>

#include "base/hash.hpp"
#include "base/settings/grounding.hpp"
#include "language/draft/draft.hpp"

namespace mcssolve::draft {

class DistinctRules {
 public:
  DistinctRules(Draft& draft, const GroundSettings& settings)
      : draft_(draft), settings_(settings), sampled_hashes_(~std::uint64_t{0} / settings.rules_per_sample) {}

  void add(const model::Rule& rule) {
    waiting_.add(rule);
    if (waiting_.size() == settings_.rules_per_batch) flush();
  }
  /// Adds the rules that wait, and forgets the statement.
  void finish();

 private:
  void flush();
  [[nodiscard]] bool looks_up(std::uint64_t hash) const;
  bool is_new(const model::Rule& rule, std::uint64_t hash, std::uint32_t id);
  void end_sampling();

  Draft& draft_;
  const GroundSettings& settings_;
  std::uint64_t sampled_hashes_;
  model::RuleStore waiting_;
  std::vector<std::uint64_t> hashes_;
  IndexSet known_;
  std::uint32_t added_ = 0;
  std::uint32_t first_ = 0;  // no earlier rule of the draft is of this statement
  bool repeats_ = false;
};

}  // namespace mcssolve::draft
