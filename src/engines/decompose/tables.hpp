// The tables of a plan, as far as all semirings agree: which rows extend to a solution at all.
#pragma once

#include <cassert>
#include <cstdint>
#include <memory>
#include <stop_token>
#include <utility>
#include <vector>

#include "base/parallel.hpp"
#include "cdcl/solver/solver.hpp"
#include "engines/decompose/constraints.hpp"
#include "engines/decompose/plan.hpp"

namespace mcssolve::decompose {

/// What every pass over a plan works with. All of it must outlive the pass.
struct Workload {
  const ConstraintList& constraints;
  const Plan& plan;
  const std::vector<bool>& projected;  ///< by variable
  Threads threads;
  const std::stop_token& stop;
};

/// A flag for each row of a table.
using Rows = std::vector<std::uint8_t>;

class Tables {
 public:
  explicit Tables(const Workload& workload) : workload_(workload), possible_(workload.plan.table_count()) {}

  [[nodiscard]] const Workload& workload() const { return workload_; }
  [[nodiscard]] const Plan& plan() const { return workload_.plan; }

  /// The rows that extend to a solution of all that the table sums up. Equal parts share them.
  [[nodiscard]] const Rows& possible(std::uint32_t table) const {
    assert(possible_[table]);
    return *possible_[table];
  }
  void set(std::uint32_t table, Rows possible) {
    possible_[table] = std::make_shared<const Rows>(std::move(possible));
  }
  void share(std::uint32_t table, std::uint32_t twin) { possible_[table] = possible_[twin]; }
  void release(std::uint32_t table) { possible_[table].reset(); }

  /// A solver for a part or a piece, in local variables. It heeds the tables of the piece's inputs.
  [[nodiscard]] std::unique_ptr<cdcl::Solver> solver_for(std::uint32_t table) const;
  /// Clears those rows of a bucket, numbered as by `rows_within`, that one of its inputs does not allow.
  void restrict(std::uint32_t table, Rows& joint) const;

 private:
  Workload workload_;
  std::vector<std::shared_ptr<const Rows>> possible_;
};

}  // namespace mcssolve::decompose
