#include "language/draft/distinct_rules.hpp"

#include <algorithm>
#include <cstdint>

namespace mcssolve::draft {

bool DistinctRules::looks_up(std::uint64_t hash) const {
  return repeats_ || added_ < settings_.rules_before_sampling || hash <= sampled_hashes_;
}

bool DistinctRules::is_new(const model::Rule& rule, std::uint64_t hash, std::uint32_t id) {
  const model::RuleStore& rules = draft_.data().rules;
  return known_.insert(hash, id, [&](std::uint32_t other) { return rules[model::RuleId{other}] == rule; }) ==
         id;
}

void DistinctRules::end_sampling() {
  repeats_ = true;
  const model::RuleStore& rules = draft_.data().rules;
  known_ = {};
  known_.reserve(rules.size() - first_);
  std::vector<std::uint64_t> hashes(settings_.rules_per_batch);
  for (std::uint32_t first = first_; first < rules.size(); first += settings_.rules_per_batch) {
    const std::uint32_t count = std::min(settings_.rules_per_batch, rules.size() - first);
    for (std::uint32_t i = 0; i < count; ++i) {
      hashes[i] = hash_of(rules[model::RuleId{first + i}]);
      known_.prefetch(hashes[i]);
    }
    for (std::uint32_t i = 0; i < count; ++i) is_new(rules[model::RuleId{first + i}], hashes[i], first + i);
  }
}

void DistinctRules::flush() {
  const model::RuleStore& rules = draft_.data().rules;
  if (added_ == 0) first_ = rules.size();
  hashes_.clear();
  for (std::uint32_t i = 0; i < waiting_.size(); ++i) {
    hashes_.push_back(hash_of(waiting_[model::RuleId{i}]));
    if (looks_up(hashes_.back())) known_.prefetch(hashes_.back());
  }
  for (std::size_t i = 0; i < hashes_.size() && repeats_; ++i) {
    const std::uint32_t likely = known_.find(hashes_[i], [](std::uint32_t) { return true; });
    if (likely != no_index) __builtin_prefetch(rules[model::RuleId{likely}].body.data());
  }
  for (std::uint32_t i = 0; i < waiting_.size(); ++i) {
    const model::Rule rule = waiting_[model::RuleId{i}];
    if (!looks_up(hashes_[i]) || is_new(rule, hashes_[i], rules.size())) {
      draft_.add_rule(rule);
      ++added_;
    } else if (!repeats_) {
      end_sampling();
    }
  }
  waiting_.clear();
}

void DistinctRules::finish() {
  flush();
  known_ = {};
  added_ = 0;
  repeats_ = false;
}

}  // namespace mcssolve::draft
