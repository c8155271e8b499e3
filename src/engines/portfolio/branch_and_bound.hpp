// Seeks a solution that is better than the best, starting near that one, until there is none.
#pragma once

#include <cstdint>
#include <optional>

#include "engines/portfolio/cost_bound.hpp"
#include "engines/portfolio/prover.hpp"

namespace mcssolve::portfolio {

class BranchAndBound final : public ProvingMember {
 public:
  BranchAndBound(Board& board, Prover& prover) : ProvingMember(board, prover) {}

 private:
  void improve(std::uint64_t steps) override;

  std::optional<CostBound> bound_;
  Weight followed_ = no_cost;  // the cost of the solution whose values it tries first
};

}  // namespace mcssolve::portfolio
