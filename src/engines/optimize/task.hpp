// What all searches for one optimum start from.
//
// Where exactly one of several terms holds, they become a ladder: a literal for each "at least this dear",
// which weighs the step from the weight before. So the cheapest counts at once, and the next as soon as that
// is ruled out.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <stop_token>
#include <vector>

#include "engines/logic/theory.hpp"
#include "engines/optimize/objective.hpp"

namespace mcssolve::optimize {

class Task {
 public:
  /// The theory must outlive this.
  Task(const logic::Theory& theory, const Objective& objective, std::span<const Lit> assumed,
       std::stop_token stop);

  [[nodiscard]] const logic::Theory& theory() const { return theory_; }
  [[nodiscard]] const Settings& settings() const { return theory_.settings; }
  /// Defines the variables that follow those of the theory.
  [[nodiscard]] const cdcl::Formula& ladders() const { return ladders_; }
  [[nodiscard]] std::uint32_t variables() const { return ladders_.variables(); }
  /// Gives each solution the same cost as the one that was given.
  [[nodiscard]] const Objective& objective() const { return objective_; }

  /// It has the assumptions as units, and prefers what costs nothing.
  [[nodiscard]] std::unique_ptr<cdcl::Solver> make_solver() const;
  /// After a model.
  void offer(const cdcl::Solver& solver, Incumbent& best) const;

 private:
  Weight add_ladder(std::span<const Term> choice, std::vector<Term>& terms);

  const logic::Theory& theory_;
  std::vector<Lit> assumed_;
  std::stop_token stop_;
  cdcl::Formula ladders_;
  Objective objective_;
};

}  // namespace mcssolve::optimize
