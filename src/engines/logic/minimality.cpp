#include "engines/logic/minimality.hpp"

#include <algorithm>
#include <cassert>

#include "engines/logic/external_support.hpp"

namespace mcssolve::logic {

using cdcl::Lit;
using cdcl::Trail;

bool MinimalityChecker::check(const Trail& trail, const std::stop_token& stop, cdcl::Violation& violation) {
  if (!tester_) {
    subset_ = subset_formula(*loop_, stop);
    tester_.emplace(subset_, settings_);
  }
  describe_candidate(trail);
  if (last_minimal_ == assumptions_) return true;
  if (!find_unfounded_set(stop)) {
    last_minimal_ = assumptions_;
    return true;
  }
  explain(trail, violation.unless);
  return false;
}

void MinimalityChecker::describe_candidate(const Trail& trail) {
  assumptions_.clear();
  blocked_.clear();
  for (const auto& [outer, inner] : subset_.copies) {
    assert(!trail.is_open(outer));
    assumptions_.push_back(inner ^ trail.is_false(outer));
  }
  for (const auto& [guard, active] : subset_.switches) {
    if (trail.is_true(guard)) {
      assumptions_.push_back(active);
    } else if (trail.level(guard) > 0) {
      blocked_.push_back({trail.position(guard), active});
    }
  }
}

bool MinimalityChecker::find_unfounded_set(const std::stop_token& stop) {
  const std::size_t real = assumptions_.size();
  relaxed_ = std::min(relaxed_, blocked_.size());
  if (relaxed_ > 0) {
    std::sort(blocked_.begin(), blocked_.end(), [](Blocked a, Blocked b) { return a.position > b.position; });
  }
  for (std::uint32_t tries = 0;; ++tries) {
    const std::size_t count = tries < settings_.relaxed_minimality_tries ? relaxed_ : 0;
    for (std::size_t i = 0; i < blocked_.size(); ++i)
      assumptions_.push_back(blocked_[i].active ^ (i >= count));
    const std::uint64_t conflicts = count > 0 ? settings_.relaxed_minimality_conflicts : cdcl::unlimited;
    const bool found = tester_->finds(assumptions_, conflicts, stop);
    assumptions_.resize(real);
    relaxed_ = found ? relaxed_ + 1 : relaxed_ * 5 / 6;
    if (found || count == 0) return found;
  }
}

/// The loop formula of the unfounded set that the tester found, reduced to one clause: one of its atoms is
/// false, or one of the rules that could derive it from outside stops being blocked.
void MinimalityChecker::explain(const Trail& trail, std::vector<Lit>& out) const {
  const auto earlier = [&](Lit known, Lit other) {
    return known == cdcl::no_lit || trail.position(other) < trail.position(known) ? other : known;
  };
  const auto in_set = [&](std::uint32_t atom) { return unfounded(atom); };
  Lit member = cdcl::no_lit;
  for (std::uint32_t atom = 0; atom < loop_->atoms.size(); ++atom) {
    if (unfounded(atom)) member = earlier(member, ~loop_->atoms[atom]);
  }
  assert(member != cdcl::no_lit);
  out.push_back(member);

  for (std::uint32_t i = 0; i < loop_->supports.size(); ++i) {
    const Support& support = loop_->supports[i];
    const auto heads = loop_->heads[i];
    if (std::none_of(heads.begin(), heads.end(), in_set)) continue;
    Lit block = trail.is_false(support.guard) ? support.guard : cdcl::no_lit;
    for (const std::uint32_t head : heads) {
      const bool satisfies_rule = !support.choice && !unfounded(head) && trail.is_true(loop_->atoms[head]);
      if (satisfies_rule) block = earlier(block, ~loop_->atoms[head]);
    }
    explain_lack_of_support(support, loop_->premises[i], in_set, block, trail, out);
  }
}

}  // namespace mcssolve::logic
