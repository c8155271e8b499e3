// A totalizer that grows on demand (Martins, Joshi, Manquinho and Lynce). An output must be true if enough
// inputs are, and is otherwise free.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cdcl/solver.hpp"

namespace mcssolve::optimize {

class Counter {
 public:
  explicit Counter(std::span<const cdcl::Lit> inputs);

  /// `count` is in 1..inputs.
  cdcl::Lit at_least(std::uint32_t count, cdcl::Solver& solver);

 private:
  struct Node {
    std::uint32_t inputs = 1;
    std::vector<cdcl::Lit> outputs{};
  };

  std::uint32_t leaves_;
  std::vector<Node> nodes_;  // the leaves, and then a parent for each two nodes
};

}  // namespace mcssolve::optimize
