#include "queries/equilibria/optimum.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <functional>
#include <utility>

#include "queries/problem/guidance.hpp"
#include "queries/strategy/interpreter.hpp"

namespace mcssolve::solve {
namespace {

/// One for each priority, the highest first.
std::vector<cdcl::Objective> objectives_of(const Problem& problem,
                                           const std::vector<std::int32_t>& priorities) {
  std::vector<std::vector<cdcl::WeightedLit>> terms(priorities.size());
  for (const model::Cost& cost : problem.system().data().directives.costs) {
    if (!problem.scope().evaluates(problem.system().info(cost.literal.atom()).context)) continue;
    const auto level =
        std::ranges::lower_bound(priorities, cost.priority, std::greater()) - priorities.begin();
    terms[static_cast<std::size_t>(level)].push_back({problem.translation().lit(cost.literal), cost.weight});
  }
  std::vector<cdcl::Objective> objectives;
  objectives.reserve(terms.size());
  for (std::vector<cdcl::WeightedLit>& own : terms) objectives.push_back(cdcl::Objective::of(std::move(own)));
  return objectives;
}

class Optimization final : public Handler {
 public:
  Optimization(Run& run, std::vector<cdcl::Value>& best)
      : run_(run),
        bounds_(run.summary().bounds),
        objectives_(objectives_of(run.problem(), bounds_.priorities)),
        best_(best) {
    bounds_.lower.emplace();
    for (const cdcl::Objective& objective : objectives_) bounds_.lower->push_back(objective.constant);
  }

  /// Returns false if there is no equilibrium.
  bool run(Situation& situation, Needed needed) {
    for (level_ = 0; level_ < objectives_.size(); ++level_) {
      if (objectives_[level_].terms.empty() && !best_.empty()) continue;
      const bool is_last = level_ + 1 == objectives_.size();
      optima_ = is_last && needed == Needed::one ? decompose::Optima::one : decompose::Optima::all;
      decoded_cost_ = cdcl::no_cost;
      const Ending ending = follow(optimum_strategy(situation), run_, *this).value();
      if (best_.empty()) return false;
      assert((*bounds_.cost)[level_] == (*bounds_.lower)[level_]);
      if (restricted_) run_.restrict(*std::exchange(restricted_, std::nullopt), ending.sbc);
      situation = situation.after_priority(ending.group);
    }
    return true;
  }

  [[nodiscard]] PlanFor plan_for() const override { return PlanFor::least_cost; }

  void complete(portfolio::Question& question) const override {
    question.objective = objectives_[level_];
    question.start = best_;
    question.guidance = [this] { return guidance_for(run_.problem()); };
  }

  void after_round(const portfolio::Portfolio& portfolio) override {
    const bool is_new = portfolio.cost() < std::exchange(decoded_cost_, portfolio.cost());
    note(is_new ? portfolio.model() : std::vector<cdcl::Value>(), portfolio.lower_bound());
  }

  Gain by_portfolio(const Trial& /*trial*/, portfolio::Portfolio& portfolio) override {
    note(portfolio.model(), portfolio.cost());
    run_.report().note("optimisation", "search: " + portfolio.describe());
    if (optima_ == decompose::Optima::all) portfolio.restrict(restricted_.emplace(run_.theory()).formula);
    return Gain::answer;
  }

  Gain by_tables(const Trial& trial, const decompose::DecomposeEngine& engine) override {
    std::optional<decompose::Minimum> minimum = engine.minimize(objectives_[level_], trial.steps, optima_);
    if (!minimum) return Gain::nothing;
    if (!minimum->values.empty()) note(minimum->values, objectives_[level_].cost(minimum->values));
    restricted_ = std::move(minimum->restricted);
    run_.report().note("optimisation", "decompose: " + engine.describe());
    return Gain::answer;
  }

 private:
  /// The solution may be empty. The bound is that of the level at hand.
  void note(Values solution, cdcl::Weight lower_bound) {
    bool moved = lower_bound != cdcl::no_cost && lower_bound > (*bounds_.lower)[level_];
    if (moved) (*bounds_.lower)[level_] = lower_bound;
    if (!solution.empty()) {
      std::vector<std::int64_t> cost;
      cost.reserve(objectives_.size());
      for (const cdcl::Objective& objective : objectives_) cost.push_back(objective.cost(solution));
      if (!bounds_.cost || cost < *bounds_.cost) {
        bounds_.cost = std::move(cost);
        const Values own = solution.first(2 * std::size_t{run_.problem().theory().formula.variables()});
        best_.assign(own.begin(), own.end());
        run_.summary().result = Result::satisfiable;
        moved = true;
      }
    }
    if (moved && run_.query().on_bounds) run_.query().on_bounds(bounds_);
  }

  Run& run_;
  Bounds& bounds_;
  std::vector<cdcl::Objective> objectives_;
  std::vector<cdcl::Value>& best_;
  // Of the priority at hand.
  std::size_t level_ = 0;
  decompose::Optima optima_ = decompose::Optima::all;
  cdcl::Weight decoded_cost_ = cdcl::no_cost;  // of the workers' solution at their last round
  std::optional<cdcl::Theory> restricted_;     // waits until nothing uses the present theory
};

}  // namespace

std::optional<Situation> find_optimum(Run& run, Situation situation, Needed needed,
                                      std::vector<cdcl::Value>* best) {
  if (run.summary().bounds.priorities.empty()) return situation;
  if (needed == Needed::all_that_are_asked) situation = situation.without_widening();
  std::vector<cdcl::Value> unwanted;
  if (!Optimization(run, best != nullptr ? *best : unwanted).run(situation, needed)) {
    run.summary().exhausted = true;
    return std::nullopt;
  }
  run.summary().bounds.optimal = true;
  run.report().note_lap("optimisation time");
  return needed == Needed::one ? std::nullopt : std::optional(situation);
}

}  // namespace mcssolve::solve
