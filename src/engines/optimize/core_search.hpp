// Lower bounds from cores, by OLL (Andres, Kaufmann, Matheis and Schaub; Morgado, Dodaro and Marques-Silva).
//
// It assumes that no *soft* literal costs anything. A core of these raises the bound by its least weight, and
// a counter over the core gives new softs: "a second one is true", then "a third". Heavy softs are assumed
// first (stratification), counters wait until a stratum has no more cores (Berg and Järvisalo), and a soft
// that weighs more than the gap between the bounds becomes false (hardening). All of it holds in every
// optimal solution.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engines/optimize/counter.hpp"
#include "engines/optimize/task.hpp"

namespace mcssolve::optimize {

class CoreSearch {
 public:
  explicit CoreSearch(const Task& task);

  cdcl::Solver& solver() { return *solver_; }
  /// `no_cost` if there is no solution.
  [[nodiscard]] Weight lower_bound() const { return lower_bound_; }
  [[nodiscard]] std::size_t core_count() const { return cores_.size(); }
  /// Literals that hardening has made true, in that order.
  [[nodiscard]] std::span<const Lit> hardened() const { return hardened_; }

  /// Works until the bounds meet, or for so many steps.
  void run(std::uint64_t work, Incumbent& best);
  /// Adds what it knows of the solutions with this optimal cost. `names` has the formula's literal for each
  /// variable of the task. Returns whether that leaves no other solutions.
  bool describe(Weight optimum, std::vector<Lit> names, cdcl::Formula& formula);

 private:
  struct Soft {
    Lit lit;
    Weight weight = 0;
    std::uint32_t core = no_index;  ///< if it is the last output of a counter
  };
  struct Core {
    std::vector<Lit> lits;
    Weight weight = 0;
    std::optional<Counter> counter{};
    std::vector<Lit> outputs{};  ///< for at least 2, 3, ...
  };

  Soft& soft(Lit lit) { return softs_[soft_of_[index(lit.var())]]; }
  void add_soft(const Soft& fresh);
  void harden(Weight upper_bound);
  std::vector<Lit> stratum();
  bool lower_threshold();
  void relax(std::vector<Lit> lits);
  void add_output(std::uint32_t core);
  bool add_waiting_outputs();
  void shrink(std::vector<Lit>& assumptions, Incumbent& best);
  cdcl::Outcome solve(std::vector<Lit>& assumptions, std::uint64_t conflicts, Incumbent& best);

  const Task& task_;
  std::unique_ptr<cdcl::Solver> solver_;
  Weight lower_bound_;
  Weight threshold_ = no_cost;
  std::vector<Soft> softs_;
  std::vector<std::uint32_t> soft_of_;  // by variable
  std::vector<Core> cores_;
  std::vector<std::uint32_t> waiting_;  // cores whose next output is due
  std::vector<Lit> hardened_;
  std::uint64_t shrinking_work_ = 0;
  std::uint64_t conflicts_to_shrink_ = 0;  // grows with those that the core took
};

}  // namespace mcssolve::optimize
