// Lists models by backtracking, in constant memory (after Gebser, Kaufmann and Schaub).
//
// The decisions of the last model form a path below which the solver does not jump. The next model lies
// behind the deepest decision whose other branch is still unexplored. Under projection the path is rebuilt
// from projected literals alone, so each branch holds a different projection.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cdcl/solver/solver.hpp"

namespace mcssolve::cdcl {

class Enumerator {
 public:
  /// `projected` has an entry for each variable that may matter, or is empty if all do. It must outlive this.
  Enumerator(Solver& solver, std::span<const Lit> assumptions, const std::vector<bool>& projected);

  /// On `Outcome::model` the solver's trail holds the next model.
  Outcome next(Limit limit = {});

  /// After a model: whether it is known, without search, to be the last.
  [[nodiscard]] bool at_last_model() const;

 private:
  [[nodiscard]] bool is_projected(Lit lit) const {
    return projected_.empty() || (index(lit.var()) < projected_.size() && projected_[index(lit.var())]);
  }
  void raise_floor();
  void extend_path();
  void learn_if_dear();
  bool take_other_branch();

  Solver& solver_;
  const std::vector<bool>& projected_;
  std::vector<std::uint32_t> unexplored_;  // the levels of the path whose other branch is still to come
  std::vector<Lit> replay_;
  bool at_model_ = false;
  bool exhausted_;
  std::uint32_t floor_;
  std::uint32_t assumed_levels_ = floor_;
};

}  // namespace mcssolve::cdcl
