// What comes before every query of a system with an objective. It finds the optimum priority by priority, and
// restricts the problem to the optimal solutions of each. The query then goes on as if there were no
// objective.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "engines/optimize/optimizer.hpp"
#include "queries/solve/run.hpp"

namespace mcssolve::solve {

class Optimization {
 public:
  /// The query must go on under the same breaking, since the restriction may rest on it. If its answer cannot
  /// show which equilibria were left out, the symmetries may be widened.
  Optimization(Run& run, std::optional<Breaking> breaking, bool may_widen);

  /// Whether there is an objective to heed.
  [[nodiscard]] bool applies() const { return !run_.summary().bounds.priorities.empty(); }
  /// Within `Run::execute`. Returns false if there is no equilibrium, which answers the query. Without
  /// `restrict`, it only finds one optimal equilibrium.
  bool find_optimum(bool restrict = true);
  /// The best equilibrium so far; empty if there is none.
  [[nodiscard]] Values best() const { return best_; }

 private:
  void make_objectives();
  void note(Values solution, cdcl::Weight lower_bound);
  void solve_level(bool restrict);
  bool search(optimize::Optimizer& optimizer, bool restrict);
  bool start_by_workers(optimize::Optimizer& optimizer);
  bool by_tables(const decompose::DecomposeEngine& engine, std::uint64_t work, bool restrict);
  [[nodiscard]] std::unique_ptr<decompose::DecomposeEngine> plan(const Sbc* sbc) const;

  Run& run_;
  std::optional<Breaking> breaking_;
  bool may_widen_;
  std::vector<optimize::Objective> objectives_;  // the highest priority first
  std::size_t level_ = 0;
  std::vector<cdcl::Value> best_;
  std::optional<decompose::SectionedTheory> restricted_;  // waits until nothing uses the present theory
};

}  // namespace mcssolve::solve
