// Native weight constraints, by counting (Dixon and Ginsberg; Chai and Kuehlmann). Each keeps its slack: how
// much weight it can still lose. A term heavier than the slack must be true. Reasons are built on demand,
// from the terms that were lost first. A long constraint that takes part in most conflicts also gets a
// totalizer (after Abío and Stuckey).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/lists.hpp"
#include "base/settings/settings.hpp"
#include "cdcl/formula.hpp"
#include "cdcl/propagator.hpp"

namespace mcssolve::cdcl {

class LinearPropagator : public Propagator {
 public:
  LinearPropagator(const Linears& linears, std::uint32_t variables, const Settings& settings);

  bool propagate(Trail& trail, std::uint32_t kind, Conflict& conflict) override;
  void backtrack(const Trail& trail, std::uint32_t size) override;
  void explain(const Trail& trail, Lit lit, std::vector<Lit>& out) const override;
  void extend(Formula& added, std::uint64_t conflicts) override;

 private:
  struct Occurrence {
    std::uint32_t constraint = 0;
    std::uint32_t term = 0;  // among those of all constraints
    Weight weight = 0;
  };
  struct State {
    Weight slack = 0;
    Weight heaviest = 0;
    std::uint32_t lost_end = 0;
  };

  [[nodiscard]] std::span<const Occurrence> losses(Lit assigned) const;
  bool enforce(std::uint32_t constraint, Trail& trail, std::uint32_t kind, Conflict& conflict);
  void collect_false(const Trail& trail, std::uint32_t constraint, Weight beyond, std::uint32_t before,
                     std::vector<Lit>& out) const;

  std::uint64_t clauses_per_term_;
  Lists<Term> terms_;
  std::vector<Weight> full_slack_;
  std::vector<State> states_;
  /// Each constraint has the same range as in `terms_`, and there its false terms in the order of the trail.
  std::vector<std::uint32_t> lost_;

  mutable std::vector<std::uint64_t> uses_;  // as a reason or conflict
  std::vector<std::uint32_t> candidates_;    // for a totalizer
  Lists<Occurrence> occurrences_;            // by the code of the term's literal
  std::uint32_t counted_ = 0;                // the slacks reflect this much of the trail
};

}  // namespace mcssolve::cdcl
