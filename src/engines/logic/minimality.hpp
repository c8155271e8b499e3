// The minimality check is a search for an unfounded set (Koch, Leone and Pfeifer). A second solver does it,
// and takes the candidate as assumptions, so that what it learns serves every later check (Gebser, Kaufmann
// and Schaub). It runs as soon as the loop's own literals are assigned, whatever else is still open.
//
// The clause for an unfounded set needs a literal for each blocked rule that could otherwise derive it. So
// the tester first relaxes the candidate: it lets the rules that were blocked last apply. A set that is
// unfounded even then gives a clause about the early decisions alone, which cuts off far more.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stop_token>
#include <utility>
#include <vector>

#include "cdcl/theory/lazy_constraints.hpp"
#include "engines/logic/loop.hpp"
#include "engines/logic/subset_formula.hpp"
#include "engines/logic/subset_search.hpp"

namespace mcssolve::logic {

/// For a loop with a head cycle: no proper subset of its true atoms satisfies the reduct.
class MinimalityChecker final : public cdcl::Checker {
 public:
  /// The settings must outlive this.
  MinimalityChecker(std::shared_ptr<const Loop> loop, const Settings& settings)
      : loop_(std::move(loop)), settings_(settings) {}

  bool check(const cdcl::Trail& trail, const std::stop_token& stop, cdcl::Violation& violation) override;

 private:
  struct Blocked {
    std::uint32_t position = 0;  // of the false guard on the trail
    cdcl::Lit active;            // its switch
  };

  void describe_candidate(const cdcl::Trail& trail);
  bool find_unfounded_set(const std::stop_token& stop);
  [[nodiscard]] bool unfounded(std::uint32_t atom) const { return tester_->is_true(subset_.dropped[atom]); }
  void explain(const cdcl::Trail& trail, std::vector<cdcl::Lit>& out) const;

  std::shared_ptr<const Loop> loop_;
  const Settings& settings_;
  SubsetFormula subset_;
  std::optional<SubsetSearch> tester_;
  std::vector<cdcl::Lit> assumptions_;
  std::vector<Blocked> blocked_;
  std::size_t relaxed_ = 0;  // how many blocked rules to let apply; grows while that works
  std::optional<std::vector<cdcl::Lit>> last_minimal_;
};

}  // namespace mcssolve::logic
