// Which attempts a query makes, and in which order. A strategy is a value, made from the options and a few
// traits of the system, and `Interpreter` follows it. Nothing here depends on a clock or on the number of
// threads, so the same query gives the same output.
#pragma once

#include <cstdint>
#include <mcssolve/solver.hpp>
#include <string_view>
#include <vector>

#include "queries/problem/symmetry_cache.hpp"

namespace mcssolve::solve {

enum class Method : std::uint8_t {
  one_solver,  ///< which keeps all models, and serves later queries with what it learns
  portfolio,
  hard_portfolio,        ///< which preprocesses, and then keeps only some models
  tables,                ///< the decompose engine
  portfolio_and_tables,  ///< in turns
};

enum class Budget : std::uint8_t {
  propagation,  ///< it makes no decision
  one_round,
  brief,  ///< about what it costs to detect symmetries, to make a plan or to preprocess
  moderate,
  patient,
  head_start,  ///< about what the tables of the plan would cost
  unlimited,
};

enum class Goal : std::uint8_t {
  answer,
  first_equilibrium,  ///< or to show that there is none; the handler says whether that answers the query
  refutation,         ///< only to show that there is none; it is left out once that cannot succeed
};

/// What is too dear to find out before an attempt depends on it.
enum class Condition : std::uint8_t {
  first_is_known,
  contexts_are_alike,
  group_constrains,
  plan_needs_search,  ///< even without symmetries, it has a part or a piece that may be hard
  plan_is_narrow,     ///< it has none, also for the attempt's group
  plan_splits,        ///< it needs no search, or splits that among several parts, also for that group
};

struct Attempt {
  Method method = Method::one_solver;
  Symmetries symmetries{};
  Budget budget = Budget::unlimited;
  Goal goal = Goal::answer;
  /// It is left out unless all hold. They are tested in order.
  std::vector<Condition> conditions{};
  /// Why it suited, should it succeed.
  std::string_view reason{};
};

/// The attempts are made in order until one answers the query.
using Strategy = std::vector<Attempt>;

/// All that a strategy depends on.
struct Situation {
  Engine engine = Engine::automatic;
  /// Those under which the query is to be answered.
  Symmetries symmetries{};
  /// Whether the options let it break symmetries that the answer does not show.
  bool may_use_symmetry = false;
  /// Whether those may be `GroupKind::widest`.
  bool may_widen = false;
  /// Workers take assumptions for facts, so what they learn serves no later query. With assumptions they seek
  /// a first equilibrium only if they are asked for.
  bool portfolio_seeks_first = true;
  bool has_heuristics = false;
  /// So large that workers are dear to set up.
  bool is_large = false;
  bool is_satisfiable = false;

  /// For an answer that would show which equilibria a wider group leaves out.
  [[nodiscard]] Situation without_widening() const;
  /// Once a priority's optimum has been found under this group. The restriction to it may presuppose the
  /// group.
  [[nodiscard]] Situation after_priority(GroupKind used) const;
};

// The last attempt of each of these always answers.
Strategy listing_strategy(const Situation& situation, std::uint64_t limit);
Strategy counting_strategy(const Situation& situation);
Strategy consequences_strategy(const Situation& situation);
/// For one priority.
Strategy optimum_strategy(const Situation& situation);

/// For a check of a reason that has turned out hard. It makes no attempt unless there are symmetries to
/// break.
Strategy hard_check_strategy();

}  // namespace mcssolve::solve
