// The semiring of minima and sums: the least cost at which a row extends. A cost counts where its variable
// disappears, which is inside a part or in its bucket.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stop_token>
#include <vector>

#include "cdcl/formula/objective.hpp"
#include "engines/decompose/elimination.hpp"

namespace mcssolve::decompose {

/// Tables of costs would hide the terms of the objective from a search. So in the result each piece has taken
/// back all constraints that its inputs had summed up, and has no inputs.
Plan with_whole_pieces(const Plan& plan, const ConstraintList& constraints);

/// Thrown if a search has used up its steps.
struct OutOfBudget {};

class LeastCost final : public Semiring {
 public:
  /// All variables must be projected, and the pieces whole. Each search may take so many steps.
  LeastCost(const Workload& workload, const cdcl::Objective& objective, std::uint64_t work);

  Rows solve(const Tables& tables, std::uint32_t table, const std::stop_token& stop) override;
  void combine(Tables& tables, std::uint32_t table, const Rows& joint) override;
  void append_shape(std::uint32_t table, std::vector<std::uint32_t>& shape) const override;
  void share(std::uint32_t table, std::uint32_t twin) override { solved_[table] = solved_[twin]; }

  // After an elimination that found solutions.

  /// The values of an optimal solution, by the codes of literals.
  [[nodiscard]] std::vector<cdcl::Value> solution() const;
  /// Adds constraints that exactly the optimal solutions meet. Each has no more variables than its table, so
  /// a narrow formula stays narrow.
  void restrict(const Tables& tables, cdcl::Formula& formula) const;

 private:
  struct Solved {
    std::vector<cdcl::Weight> costs;  ///< by row; `no_cost` for an impossible one
    /// For a part, row after row, the inner values of a cheapest solution.
    std::vector<std::uint8_t> witnesses{};
    /// For a bucket, its joint rows in which the variable has a cheapest value.
    Rows cheapest{};
    /// For a search without a boundary, what restricts it to its optimum, in local variables.
    std::optional<cdcl::Formula> restriction{};
  };

  [[nodiscard]] cdcl::Objective local_objective(const Part& part) const;
  void search_rows(const Part& part, const Rows& possible, const std::stop_token& stop, Solved& solved) const;
  static void lower_rows(const Part& part, const cdcl::Objective& objective, cdcl::Solver& solver,
                         Solved& solved);
  void restrict_part(std::uint32_t table, cdcl::Formula& formula) const;

  const Workload& workload_;
  const Plan& plan_;
  std::uint64_t work_;
  std::vector<cdcl::Weight> weights_;  // by code
  std::vector<std::shared_ptr<const Solved>> solved_;
};

}  // namespace mcssolve::decompose
