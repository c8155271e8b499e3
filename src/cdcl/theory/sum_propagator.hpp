// Sums, and bounds on a cost, by counting (Dixon and Ginsberg; Chai and Kuehlmann). Each keeps its slack: how
// much weight it can still lose. A term heavier than the slack must be true. Reasons are built on demand,
// from the terms that were lost first. A long sum that takes part in most conflicts also gets a totalizer
// (after Abío and Stuckey).
#pragma once

#include <cstdint>
#include <vector>

#include "base/lists.hpp"
#include "base/settings/settings.hpp"
#include "cdcl/formula/formula.hpp"
#include "cdcl/propagation/propagator.hpp"
#include "cdcl/propagation/watches.hpp"

namespace mcssolve::cdcl {

class SumPropagator final : public Propagator {
 public:
  /// No term may be heavier than the slack of its sum. The settings must outlive this.
  SumPropagator(const Linears& linears, const Settings& settings);

  /// Raises the bound of a sum, on any level. What was learned stays valid.
  void raise_bound(std::uint32_t sum, Weight bound);

  [[nodiscard]] Cost cost() const override { return Cost::counting; }
  bool propagate(Control& control) override;
  void backtrack(const Trail& trail, std::uint32_t size) override;
  void explain(const Trail& trail, Lit lit, std::vector<Lit>& out) const override;
  void review(Control& control, std::uint64_t conflicts) override;

 private:
  /// Watches the negation of a term.
  struct Loss {
    std::uint32_t sum = 0;
    std::uint32_t term = 0;  // among those of all sums
    Weight weight = 0;
  };
  struct State {
    Weight slack = 0;
    Weight heaviest = 0;     // of the terms from `next` on
    std::uint32_t next = 0;  // the terms before it are assigned
    std::uint32_t lost_end = 0;
  };
  /// Once the trail is shorter than `size`, the sum's `next` goes back to this.
  struct Sweep {
    std::uint32_t size = 0;
    std::uint32_t sum = 0;
    std::uint32_t next = 0;
  };

  bool enforce(std::uint32_t sum, Control& control);
  void collect_false(const Trail& trail, std::uint32_t sum, Weight beyond, std::vector<Lit>& out) const;

  const Settings& settings_;
  Lists<WeightedLit> terms_;
  std::vector<Weight> bounds_;
  std::vector<Weight> full_slack_;  // while no term is false
  std::vector<State> states_;
  /// Each sum has the same range as in `terms_`, and there its false terms in the order of the trail.
  std::vector<std::uint32_t> lost_;
  std::vector<Sweep> sweeps_;
  std::vector<std::uint32_t> raised_;        // their slack may be too small without a new loss
  mutable std::vector<std::uint64_t> uses_;  // as a reason or conflict
  std::vector<std::uint32_t> candidates_;    // for a totalizer
  Watches<Loss> losses_;
};

}  // namespace mcssolve::cdcl
