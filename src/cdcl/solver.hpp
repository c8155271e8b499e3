// Conflict-driven clause learning. It knows clauses and propagators, and nothing of rules or contexts.
//
// The levels up to a floor belong to the caller: assumptions, or the path of an enumeration. Their decisions
// are never resolved away, so all that is learned holds without them and serves later queries.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <stop_token>
#include <vector>

#include "cdcl/analyzer.hpp"
#include "cdcl/clause_store.hpp"
#include "cdcl/decision_order.hpp"
#include "cdcl/phases.hpp"
#include "cdcl/propagator.hpp"
#include "cdcl/restart_policy.hpp"
#include "cdcl/trail.hpp"

namespace mcssolve::cdcl {

enum class Outcome : std::uint8_t { model, refuted, out_of_budget };

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

struct SearchStatistics {
  std::uint64_t decisions = 0;
  std::uint64_t conflicts = 0;
  std::uint64_t restarts = 0;
};

class Solver {
 public:
  /// With variables 0..variables-1.
  explicit Solver(std::uint32_t variables = 1);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  // Changing the problem. Each of these goes back to level 0.
  Lit add_variable();
  void add_clause(std::span<const Lit> lits);
  void add_clause(std::initializer_list<Lit> lits) { add_clause(std::span(lits)); }
  void add_propagator(std::unique_ptr<Propagator> propagator);
  /// Removes the propagator that was added last. Its clauses must be harmless from now on.
  void remove_last_propagator();

  /// Makes `lit` the first value to try for its variable.
  void prefer(Lit lit) { phases_.prefer(lit); }
  /// Decides these literals before all others. A model then has a subset-maximal set of them true.
  void decide_first(std::vector<Lit> lits);
  /// `search` throws `Stopped` on request. After any exception the solver is fit for a new `assume`.
  void set_stop(std::stop_token stop) { stop_ = std::move(stop); }
  [[nodiscard]] const std::stop_token& stop() const { return stop_; }
  /// `search` gives up after so many more conflicts, and can be resumed.
  void set_budget(std::uint64_t conflicts);

  /// Starts afresh, with the assumptions, if any, on level 1. Returns false if they are refuted at once.
  bool assume(std::span<const Lit> assumptions);
  /// Extends the levels up to `floor` to a model, or shows that there is none. It may add variables,
  /// which the others determine.
  Outcome search(std::uint32_t floor);
  Outcome solve(std::span<const Lit> assumptions = {}) {
    return assume(assumptions) ? search(trail_.level()) : Outcome::refuted;
  }

  // Steps for callers that walk a path of their own.
  void decide(Lit lit) {
    trail_.open_level();
    trail_.assign(lit, {});
  }
  bool propagate();
  void backtrack(std::uint32_t level);
  /// Backtracks from a model. The next decisions take just the freed variables, without a look at the heap.
  void leave_model(std::uint32_t level);

  [[nodiscard]] const Trail& trail() const { return trail_; }
  [[nodiscard]] const SearchStatistics& statistics() const { return statistics_; }

 private:
  void resize(std::uint32_t variables);
  bool assign_assumptions();
  bool assign_units();
  bool resolve_conflict(std::uint32_t floor);
  void keep_conflict_clause();
  void maintain(std::uint32_t floor);
  bool extend(std::uint32_t floor);
  void restart(std::uint32_t floor);
  Lit next_decision();

  Trail trail_;
  ClauseStore clauses_;
  Propagators propagators_;
  Analyzer analyzer_{trail_, clauses_, propagators_};
  DecisionOrder order_;
  Phases phases_;
  RestartPolicy restarts_;

  Conflict conflict_;
  bool inconsistent_ = false;
  /// Learned units that stand above level 0. The first `assigned_units_` of them are on the trail.
  std::vector<Lit> units_;
  std::uint32_t assigned_units_ = 0;
  std::vector<Lit> assumptions_;
  std::vector<Lit> first_;
  std::uint32_t next_first_ = 0;
  std::vector<Lit> freed_;
  std::vector<Lit> buffer_;

  bool maintenance_due_ = false;
  std::uint64_t next_reduction_;
  std::uint64_t next_rephasing_;
  std::uint64_t next_extension_;
  std::uint64_t rephasings_ = 0;
  std::uint64_t budget_ends_ = unlimited;
  SearchStatistics statistics_;
  std::stop_token stop_;
};

}  // namespace mcssolve::cdcl
