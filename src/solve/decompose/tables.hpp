// Carries out a plan: solves the parts into tables, eliminates the buckets, and searches the pieces. Whatever
// does not depend on each other runs in parallel.
#pragma once

#include <cstdint>
#include <memory>
#include <stop_token>
#include <vector>

#include "base/big_integer.hpp"
#include "base/parallel.hpp"
#include "cdcl/solver.hpp"
#include "solve/decompose/plan.hpp"
#include "solve/decompose/rows.hpp"

namespace mcssolve::solve {

struct Table {
  /// By row: whether its values extend to a solution of all that the table sums up.
  std::vector<std::uint8_t> possible;
  /// By row: in how many ways, as far as the projection tells. Empty where that is 1 for each possible row.
  std::vector<BigInteger> counts;
  /// By row of a part: the values of its projected inner variables in one solution.
  std::vector<std::uint8_t> witnesses;
};

/// By table and row: whether it is part of a whole solution.
using LiveRows = std::vector<std::vector<std::uint8_t>>;

enum class Purpose : std::uint8_t { count, list, decide };

class Tables {
 public:
  /// What is passed by reference must outlive this. If `live` is given, prolific parts skip all other rows.
  Tables(const Constraints& constraints, const Plan& plan, const std::vector<bool>& projected,
         Purpose purpose, Threads threads, const std::stop_token& stop, LiveRows live = {});

  /// If not, the tables may be unfinished.
  [[nodiscard]] bool consistent() const { return consistent_; }
  /// For `Purpose::count`.
  [[nodiscard]] BigInteger count() const;

  /// Equal parts share a table.
  const Table& operator[](std::uint32_t table) const { return *tables_[table]; }
  /// A solver for a part or a piece, in local variables.
  [[nodiscard]] std::unique_ptr<cdcl::Solver> solver_for(const Part& part) const;
  /// Clears those rows of a bucket, numbered as by `rows_within`, that one of its inputs does not allow.
  void restrict(const Bucket& bucket, std::vector<std::uint8_t>& joint) const;

 private:
  void solve_parts(std::uint32_t first, std::uint32_t last);
  [[nodiscard]] std::span<const std::uint8_t> wanted_rows(std::uint32_t table) const;
  [[nodiscard]] Table solve_part(const Part& part, std::span<const std::uint8_t> wanted) const;
  void eliminate_buckets();
  Table eliminate(const Bucket& bucket);
  void store(std::uint32_t table, Table content);

  const Constraints& constraints_;
  const Plan& plan_;
  const std::vector<bool>& projected_;
  Purpose purpose_;
  Threads threads_;
  const std::stop_token& stop_;
  LiveRows live_;
  /// Also requested once one table is empty, which settles the answer.
  std::stop_source give_up_;
  std::vector<std::shared_ptr<const Table>> tables_;
  bool consistent_ = true;
};

}  // namespace mcssolve::solve
