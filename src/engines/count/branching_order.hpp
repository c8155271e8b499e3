// In which order to branch: down a tree decomposition, so that components fall apart early and recur often.
// The wider the decomposition, the more it yields to the variable that is in most constraints (after
// Korhonen and Järvisalo's SharpSAT-TD).
#pragma once

#include <cstdint>
#include <stop_token>
#include <vector>

#include "engines/count/elimination_tree.hpp"
#include "engines/count/graph.hpp"
#include "engines/count/task.hpp"

namespace mcssolve::count {

struct BranchingOrder {
  /// Each variable once, also the constant.
  std::vector<cdcl::Var> variables;
  /// By variable: how many more constraints it must be in than one at the root, to be preferred to that.
  std::vector<float> handicaps;
};

/// Tries one decomposition after the other, and keeps the best.
class OrderSearch {
 public:
  /// Makes the first tries.
  OrderSearch(const Task& task, std::stop_token stop);

  /// Goes on for about so many steps.
  void improve(std::uint64_t steps);

  [[nodiscard]] double cost() const { return best_.cost; }
  [[nodiscard]] BranchingOrder order() const;
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  void try_next();

  const Settings& settings_;
  std::stop_token stop_;
  PrimalGraph graph_;
  bool has_sticky_vertices_;
  EliminationTree best_;
  std::uint64_t tries_ = 0;
  std::uint64_t work_;
};

}  // namespace mcssolve::count
