// Conflict-driven clause learning. It knows clauses and propagators, and nothing of rules or contexts.
//
// The levels up to a floor belong to the caller: assumptions, or the path of an enumeration. Their decisions
// are never resolved away, so all that is learned holds without them and serves later queries.
#pragma once

#include <cassert>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <memory>
#include <span>
#include <stop_token>
#include <utility>
#include <vector>

#include "base/settings/settings.hpp"
#include "cdcl/decisions/decisions.hpp"
#include "cdcl/decisions/mode.hpp"
#include "cdcl/decisions/restart_policy.hpp"
#include "cdcl/propagation/propagation.hpp"
#include "cdcl/solver/analyzer.hpp"
#include "cdcl/solver/exchange.hpp"
#include "cdcl/solver/schedule.hpp"

namespace mcssolve::cdcl {

enum class Outcome : std::uint8_t { model, refuted, out_of_budget };

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

/// Where a search gives up: at these readings of its solver's `work` and conflicts. It can then be resumed.
struct Limit {
  std::uint64_t work = unlimited;
  std::uint64_t conflicts = unlimited;
};

struct SearchStatistics {
  std::uint64_t decisions = 0;
  std::uint64_t conflicts = 0;
  std::uint64_t restarts = 0;

  SearchStatistics& operator+=(const SearchStatistics& other) {
    decisions += other.decisions;
    conflicts += other.conflicts;
    restarts += other.restarts;
    return *this;
  }
  SearchStatistics operator-(const SearchStatistics& earlier) const {
    return {decisions - earlier.decisions, conflicts - earlier.conflicts, restarts - earlier.restarts};
  }
};

class Solver {
 public:
  /// With variables 0..variables-1.
  explicit Solver(std::uint32_t variables = 1, const Settings& settings = Settings());
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  // Changing the problem. Each of these goes back to level 0.
  Lit add_variable();
  /// Adds variables until it has so many.
  void grow_to(std::uint32_t variables);
  /// They must be normalised. This is much faster than `add_clause` if it comes before any search.
  void add_clauses(const Lists<Lit>& clauses);
  void add_clause(std::span<const Lit> lits);
  void add_clause(std::initializer_list<Lit> lits) { add_clause(std::span(lits)); }
  void add_propagator(std::unique_ptr<Propagator> propagator);
  [[nodiscard]] std::uint32_t propagator_count() const { return size32(state_.propagators()); }
  /// Removes those that were added later. What was learned from them must be harmless from now on.
  void keep_first_propagators(std::uint32_t count);

  /// Makes `lit` the first value to try for its variable.
  void prefer(Lit lit) { decisions_.phases().prefer(lit); }
  /// At a model: moves these variables ahead in the order of decisions, as a conflict would.
  void promote(std::span<const Var> vars) {
    assert(trail().complete());
    decisions_.bump(vars);
  }
  /// At most once.
  void follow(std::vector<Hint> hints) { decisions_.follow(std::move(hints), trail().variables()); }
  /// Decides these literals before all others. A model then has a subset-maximal set of them true.
  void decide_first(std::vector<Lit> lits) { decisions_.put_first(std::move(lits)); }

  /// The modes that take turns, in place of the focused and the stable one.
  void set_modes(std::vector<Mode> modes);
  Exchange& exchange() { return exchange_; }

  /// `search` throws `Stopped` on request. After any exception the solver is fit for a new `assume`.
  void set_stop(std::stop_token stop) { stop_ = std::move(stop); }
  [[nodiscard]] const std::stop_token& stop() const { return stop_; }
  /// The limit that is so many more steps or conflicts away.
  [[nodiscard]] Limit after(std::uint64_t steps, std::uint64_t conflicts = unlimited) const;
  /// Counts *steps* of some 10 ns each, and is the same in every run. Teams and attempts share out their time
  /// in this unit.
  [[nodiscard]] std::uint64_t work() const {
    return state_.clauses.ticks() + 2 * (state_.undone_count + trail().size()) + analysis_work_ +
           trail().spent() / 8;
  }

  /// Starts afresh, with the assumptions, if any, on level 1. Returns false if they are refuted at once.
  bool assume(std::span<const Lit> assumptions);
  /// Extends the levels up to `floor` to a model, or shows that there is none. It may add variables,
  /// which the others determine.
  Outcome search(std::uint32_t floor, Limit limit = {});
  Outcome solve(std::span<const Lit> assumptions = {}, Limit limit = {}) {
    return assume(assumptions) ? search(trail().level(), limit) : Outcome::refuted;
  }
  /// Right after `solve` has refuted them: the assumptions that the refutation used.
  std::vector<Lit> core();

  // Steps for callers that walk a path of their own.
  void decide(Lit lit) {
    state_.trail.open_level();
    state_.trail.assign(lit, {});
  }
  bool propagate() { return state_.propagate(); }
  void backtrack(std::uint32_t level);
  /// Backtracks from a model. The next decisions take just the freed variables.
  void leave_model(std::uint32_t level);
  /// Right after `search` has refuted a level that `decide` opened: learns that its decision fails. It may
  /// step back by that level.
  void learn_from_refutation();

  [[nodiscard]] const Trail& trail() const { return state_.trail; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const SearchStatistics& statistics() const { return statistics_; }

 private:
  void resize(std::uint32_t variables);
  Lit append_variable();
  bool resolve_conflict(std::uint32_t floor);
  void learn_from_conflict(std::uint32_t floor);
  void keep_conflict_clause();
  void maintain(std::uint32_t floor);
  void review(std::uint32_t floor);
  void restart(std::uint32_t floor);

  void add_incoming();

  Settings settings_;
  Propagation state_{[this] { return append_variable(); }};
  Analyzer analyzer_{state_.trail, state_.clauses, state_.propagators()};
  Decisions decisions_;
  RestartPolicy restarts_{settings_};
  Schedule schedule_;
  Exchange exchange_;

  bool inconsistent_ = false;

  Lit false_assumption_ = no_lit;  // one that was false when its turn came

  bool maintenance_due_ = false;

  std::uint64_t analysis_work_ = 0;
  SearchStatistics statistics_;
  std::stop_token stop_;
};

}  // namespace mcssolve::cdcl
