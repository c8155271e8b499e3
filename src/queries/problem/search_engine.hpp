// The first engine: all evaluated contexts in one solver, so that a conflict in one prunes the others.
// The solver lives on between queries, and keeps what it has learned.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <stop_token>
#include <vector>

#include "cdcl/solver/solver.hpp"
#include "cdcl/theory/theory.hpp"
#include "queries/problem/sbc.hpp"

namespace mcssolve::solve {

class SearchEngine {
 public:
  SearchEngine(const cdcl::Theory& theory, const std::stop_token& stop);

  /// Puts these constraints, if any, in force in place of the earlier ones.
  void use(const std::shared_ptr<const Sbc>& sbc);

  /// The given literals, and what it takes to switch on the constraints in force.
  [[nodiscard]] std::vector<cdcl::Lit> assumptions(std::span<const cdcl::Lit> assumed) const;
  cdcl::Solver& solver() { return *solver_; }
  /// Whether disarmed constraints cost more than what was learned can be worth.
  [[nodiscard]] bool worn_out() const {
    const Settings& settings = solver_->settings();
    return retired_size_ > settings.retired_per_clause * own_size_ + settings.retired_in_any_case;
  }

 private:
  void retire();

  std::unique_ptr<cdcl::Solver> solver_;
  std::shared_ptr<const Sbc> sbc_;
  /// Every clause that rests on the constraints has the negation of this, so making it false disarms them
  /// all.
  cdcl::Lit active_ = cdcl::no_lit;
  cdcl::Lit last_of_chains_ = cdcl::no_lit;  // later variables are the solver's own
  std::uint32_t own_propagators_;
  // In clauses.
  std::uint64_t own_size_;
  std::uint64_t active_size_ = 0;
  std::uint64_t retired_size_ = 0;
};

}  // namespace mcssolve::solve
