#include "queries/strategy/strategy.hpp"

#include <utility>

namespace mcssolve::solve {
namespace {

using enum Condition;
using Conditions = std::vector<Condition>;

constexpr Symmetries no_symmetries{};
constexpr std::string_view as_asked = "as asked";
constexpr std::string_view was_brief = "a brief search settled it";
constexpr std::string_view does_not_split = "the system does not fall into parts that are easier";
constexpr std::string_view before_tables = "it was done before tables would have been";
constexpr std::string_view is_refuted = "it soon showed that there is no equilibrium";

/// Constraints across contexts tie the parts of a plan together, so they come last.
Symmetries widest_allowed(const Situation& situation) {
  return situation.may_widen ? Symmetries{GroupKind::widest, situation.symmetries.breaking}
                             : situation.symmetries;
}

/// A theory that propagation refutes is not worth detecting symmetries for.
void add_propagation(Strategy& strategy, const Situation& situation) {
  if (situation.symmetries.group == GroupKind::none || situation.is_satisfiable) return;
  strategy.push_back(
      {Method::one_solver, no_symmetries, Budget::propagation, Goal::refutation, {}, is_refuted});
}

/// Symmetry may be all that makes an inconsistent system hard, also where the answer must not break it.
void add_refutations(Strategy& strategy, GroupKind group, Conditions conditions) {
  strategy.push_back(
      {Method::one_solver, no_symmetries, Budget::brief, Goal::refutation, conditions, is_refuted});
  conditions.push_back(group_constrains);
  strategy.push_back(
      {Method::one_solver, {group}, Budget::patient, Goal::refutation, conditions, is_refuted});
}

class ListingStrategy {
 public:
  ListingStrategy(const Situation& situation, std::uint64_t limit)
      : situation_(situation), wants_one_(limit == 1) {}

  Strategy make() && {
    const Symmetries asked = situation_.symmetries;
    const bool is_automatic = situation_.engine == Engine::automatic;
    // One solver has the first try, so that an easy problem pays for no workers.
    if (wants_one_ && asked.group != GroupKind::none) {
      strategy_.push_back({Method::one_solver,
                           no_symmetries,
                           Budget::brief,
                           Goal::answer,
                           {},
                           "a brief search settled it, before symmetries were sought"});
      add_brief_if_large(asked, {group_constrains});
    } else {
      add_propagation(strategy_, situation_);
      strategy_.push_back({Method::one_solver, asked, Budget::brief, Goal::answer, {}, was_brief});
    }
    if (is_automatic) add_search(asked, Budget::moderate, {}, "it soon came to a first answer");

    // A listing of several equilibria would show which ones a wider group leaves out.
    if (situation_.may_widen && wants_one_) {
      add_brief_if_large(widest_allowed(situation_), {contexts_are_alike, group_constrains});
      add_search(widest_allowed(situation_), Budget::moderate, {contexts_are_alike},
                 "contexts could be exchanged");
    } else if (situation_.may_widen && !situation_.is_satisfiable) {
      add_refutations(strategy_, GroupKind::widest, {contexts_are_alike});
    }

    if (is_automatic && !situation_.has_heuristics) {  // which only search can follow
      strategy_.push_back({Method::tables,
                           asked,
                           Budget::unlimited,
                           Goal::answer,
                           {plan_splits},
                           "search was slow to find a first answer, and the system falls into parts"});
    }
    add_search(wants_one_ ? widest_allowed(situation_) : asked, Budget::unlimited, {}, does_not_split);
    return std::move(strategy_);
  }

 private:
  void add_brief_if_large(Symmetries symmetries, const Conditions& conditions) {
    if (situation_.is_large)
      strategy_.push_back(
          {Method::one_solver, symmetries, Budget::brief, Goal::answer, conditions, was_brief});
  }

  /// Workers keep only some of the models. So for more than one, a single solver starts at the one they
  /// found.
  void add_search(Symmetries symmetries, Budget budget, const Conditions& conditions,
                  std::string_view reason) {
    if (!situation_.portfolio_seeks_first)
      return strategy_.push_back({Method::one_solver, symmetries, budget, Goal::answer, conditions, reason});
    strategy_.push_back(
        {Method::hard_portfolio, symmetries, budget, Goal::first_equilibrium, conditions, reason});
    if (!wants_one_)
      strategy_.push_back(
          {Method::one_solver, symmetries, Budget::unlimited, Goal::answer, {first_is_known}, reason});
  }

  const Situation& situation_;
  bool wants_one_;
  Strategy strategy_;
};

}  // namespace

Situation Situation::without_widening() const {
  Situation next = *this;
  next.may_widen = false;
  return next;
}

Situation Situation::after_priority(GroupKind used) const {
  Situation next = used == GroupKind::none ? *this : without_widening();
  if (used != GroupKind::none) next.symmetries.group = used;
  next.is_satisfiable = true;
  return next;
}

Strategy listing_strategy(const Situation& situation, std::uint64_t limit) {
  if (situation.engine == Engine::decompose)
    return {{.method = Method::tables, .symmetries = situation.symmetries, .reason = as_asked}};
  return ListingStrategy(situation, limit).make();
}

Strategy counting_strategy(const Situation& situation) {
  Strategy strategy;
  const Symmetries asked = situation.symmetries;
  if (asked.group == GroupKind::none && situation.may_use_symmetry && !situation.is_satisfiable) {
    const Conditions is_hard =
        situation.engine == Engine::search ? Conditions() : Conditions{plan_needs_search};
    add_refutations(strategy, situation.may_widen ? GroupKind::widest : GroupKind::asked, is_hard);
  }
  if (situation.engine == Engine::search) {
    strategy.push_back({.symmetries = asked, .reason = as_asked});
    return strategy;
  }
  if (situation.engine == Engine::automatic)
    strategy.push_back({Method::one_solver, asked, Budget::head_start, Goal::answer, {}, before_tables});
  strategy.push_back(
      {.method = Method::tables, .symmetries = asked, .reason = "tables count without listing"});
  return strategy;
}

Strategy consequences_strategy(const Situation& situation) {
  const Symmetries asked = situation.symmetries;
  if (situation.engine == Engine::decompose)
    return {{.method = Method::tables, .symmetries = asked, .reason = as_asked}};
  Strategy strategy;
  // A first equilibrium is sought as a listing would, so that a stop has one to speak of.
  const auto add_first = [&](Symmetries symmetries, Budget budget) {
    if (situation.portfolio_seeks_first)
      strategy.push_back(
          {Method::hard_portfolio, symmetries, budget, Goal::first_equilibrium, {}, is_refuted});
  };
  add_propagation(strategy, situation);
  strategy.push_back({Method::one_solver, asked, Budget::brief, Goal::answer, {}, was_brief});
  if (situation.engine == Engine::automatic) {
    add_first(asked, Budget::moderate);
    strategy.push_back(
        {Method::one_solver, asked, Budget::head_start, Goal::answer, {plan_splits}, before_tables});
    strategy.push_back({Method::tables,
                        asked,
                        Budget::unlimited,
                        Goal::answer,
                        {plan_splits},
                        "tables settle all atoms in two passes"});
  }
  add_first(widest_allowed(situation), Budget::unlimited);
  strategy.push_back({.symmetries = widest_allowed(situation), .reason = does_not_split});
  return strategy;
}

/// Only the search of the whole has a best equilibrium to show after a stop, so it always has a part.
Strategy optimum_strategy(const Situation& situation) {
  if (situation.engine == Engine::decompose) {
    return {{Method::portfolio, no_symmetries, Budget::one_round, Goal::answer, {}, "one round settled it"},
            {.method = Method::tables, .symmetries = situation.symmetries, .reason = as_asked}};
  }
  Strategy strategy{{Method::portfolio, no_symmetries, Budget::brief, Goal::answer, {}, was_brief}};
  if (situation.engine == Engine::automatic) {
    strategy.push_back({Method::portfolio,
                        no_symmetries,
                        Budget::head_start,
                        Goal::answer,
                        {plan_is_narrow},
                        before_tables});
    strategy.push_back({Method::tables,
                        no_symmetries,
                        Budget::unlimited,
                        Goal::answer,
                        {plan_is_narrow},
                        "all of the system is narrow"});
    strategy.push_back({Method::portfolio_and_tables,
                        situation.symmetries,
                        Budget::unlimited,
                        Goal::answer,
                        {plan_splits},
                        "the system falls into parts"});
  }
  strategy.push_back(
      {.method = Method::hard_portfolio, .symmetries = widest_allowed(situation), .reason = does_not_split});
  return strategy;
}

Strategy hard_check_strategy() {
  return {{.symmetries = {GroupKind::widest}, .conditions = {group_constrains}}};
}

}  // namespace mcssolve::solve
