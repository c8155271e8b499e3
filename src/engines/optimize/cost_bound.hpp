// The constraint that a sum stays within a bound, which may fall during the search.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cdcl/propagator.hpp"
#include "cdcl/trail.hpp"
#include "engines/optimize/objective.hpp"

namespace mcssolve::optimize {

class CostBound final : public cdcl::Propagator {
 public:
  /// The terms have distinct variables and positive weights, the heaviest first. At first there is no bound.
  CostBound(std::vector<Term> terms, std::uint32_t variables);

  /// It binds only while all guards are true. What was learned stays valid as long as the bound for the same
  /// guards never rises. A lower bound needs a search from a level on which all guards were assigned.
  void set(Weight bound, std::span<const Lit> guards = {});

  bool propagate(cdcl::Trail& trail, std::uint32_t kind, cdcl::Conflict& conflict) override;
  void backtrack(const cdcl::Trail& trail, std::uint32_t size) override;
  void explain(const cdcl::Trail& trail, Lit lit, std::vector<Lit>& out) const override;

 private:
  /// A true term, and the sum up to it.
  struct Paid {
    Lit lit;
    std::uint32_t position = 0;
    Weight sum = 0;
  };
  /// While the trail is longer than `size`, the terms before `end` are assigned.
  struct Sweep {
    std::uint32_t size = 0;
    std::uint32_t end = 0;
  };

  [[nodiscard]] Weight sum() const { return paid_.back().sum; }
  void collect(std::size_t count, Weight beyond, std::vector<Lit>& out) const;

  std::vector<Term> terms_;
  std::vector<Weight> weights_;  // by code
  Weight bound_ = no_cost;
  std::vector<Lit> guards_;
  std::vector<Paid> paid_{Paid{}};
  std::vector<Sweep> sweeps_{Sweep{}};
  std::uint32_t counted_ = 0;
};

}  // namespace mcssolve::optimize
