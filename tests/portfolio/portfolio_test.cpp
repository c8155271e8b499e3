#include "engines/portfolio/portfolio.hpp"

#include <gtest/gtest.h>

#include <map>
#include <set>
#include <tuple>
#include <vector>

#include "cdcl/solver/enumerator.hpp"
#include "cdcl/theory/loader.hpp"
#include "engines/portfolio/local_search.hpp"
#include "engines/portfolio/neighbourhood_search.hpp"
#include "support/random_formula.hpp"

namespace mcssolve::portfolio {
namespace {

using cdcl::Lit;
using cdcl::Outcome;
using cdcl::RandomFormula;

/// Clauses of three literals at the density where they are hardest, and a sum that keeps local search out.
cdcl::Formula hard_formula(Random& random, bool with_sum) {
  constexpr std::uint32_t variables = 70;
  cdcl::Formula formula(variables + 1);
  const auto any_lit = [&] { return Lit(cdcl::Var{1 + random.below(variables)}, random.coin()); };
  for (std::uint32_t i = 0; i < variables * 43 / 10; ++i)
    formula.add_clause({any_lit(), any_lit(), any_lit()});
  std::vector<cdcl::WeightedLit> terms(with_sum ? 30 : 0);
  for (cdcl::WeightedLit& term : terms) term = {any_lit(), 1};
  formula.add_linear(terms, with_sum ? 12 : 0);
  return formula;
}

bool satisfies(std::span<const cdcl::Value> values, const cdcl::Formula& formula) {
  const auto holds = [&](Lit lit) { return values[lit.code()] == cdcl::Value::yes; };
  for (std::uint32_t i = 0; i < formula.clauses().size(); ++i) {
    if (std::ranges::none_of(formula.clauses()[i], holds)) return false;
  }
  for (std::uint32_t i = 0; i < formula.linears().size(); ++i) {
    cdcl::Weight sum = 0;
    for (const cdcl::WeightedLit& term : formula.linears().terms[i]) sum += holds(term.lit) ? term.weight : 0;
    if (sum < formula.linears().bounds[i]) return false;
  }
  return true;
}

/// Over the variables from 1 to below this.
cdcl::Objective random_objective(Random& random, std::uint32_t variables) {
  std::vector<cdcl::WeightedLit> terms(variables / 2 + random.below(variables));
  for (cdcl::WeightedLit& term : terms)
    term = {Lit(cdcl::Var{1 + random.below(variables - 1)}, random.coin()),
            1 + random.below(1 + random.below(20))};
  return cdcl::Objective::of(std::move(terms));
}

TEST(Portfolio, FindsAModelIfThereIsOne) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const RandomFormula problem(random, seed % 2 == 0);
    std::vector<Lit> assumed(random.below(3));
    for (Lit& lit : assumed) lit = RandomFormula::any_lit(random);
    const cdcl::Theory theory{problem.formula, Settings(seed)};
    Portfolio portfolio({.theory = theory, .assumed = assumed, .difficulty = Difficulty::hard},
                        {1 + random.below(6)});
    const std::set<cdcl::Assignment> models = problem.models(assumed);
    ASSERT_EQ(portfolio.run(cdcl::unlimited), models.empty() ? Outcome::refuted : Outcome::model)
        << "seed " << seed;
    ASSERT_TRUE(models.empty() || models.contains(RandomFormula::assignment_of(portfolio.model())))
        << "seed " << seed;
  }
}

TEST(Portfolio, WorkersThatExchangeClausesAgreeWithOneSolverOnAnyThreads) {
  int refuted = 0;
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    Random random(seed);
    const cdcl::Formula formula = hard_formula(random, seed % 3 != 0);
    const std::uint32_t workers = 2 + random.below(4);
    const cdcl::Theory theory{formula, Settings(seed)};
    const cdcl::Objective objective = seed % 2 == 0 ? random_objective(random, 40) : cdcl::Objective();
    const auto run = [&](unsigned threads) {
      Portfolio portfolio({.theory = theory, .objective = objective, .difficulty = Difficulty::hard},
                          {workers, Threads{threads}});
      Outcome outcome = Outcome::out_of_budget;
      while (outcome == Outcome::out_of_budget) outcome = portfolio.run(2000);
      return std::tuple(outcome, portfolio.model(), portfolio.statistics().conflicts);
    };
    const auto result = run(1);
    ASSERT_EQ(run(3), result) << "seed " << seed;
    cdcl::Solver solver(formula.variables());
    cdcl::load(formula, solver);
    ASSERT_EQ(std::get<0>(result), solver.solve()) << "seed " << seed;
    ASSERT_TRUE(std::get<0>(result) == Outcome::refuted || satisfies(std::get<1>(result), formula))
        << "seed " << seed;
    refuted += std::get<0>(result) == Outcome::refuted ? 1 : 0;
    if (std::get<0>(result) == Outcome::refuted) continue;
    cdcl::Formula cheaper(formula.variables());
    const auto [terms, bound] = objective.at_most(objective.cost(std::get<1>(result)) - 1);
    cheaper.add_linear(terms, bound);
    cdcl::Solver bounded;
    cdcl::load(formula, bounded);
    cdcl::load(cheaper, bounded);
    ASSERT_EQ(bounded.solve(), Outcome::refuted) << "seed " << seed;
  }
  EXPECT_GT(refuted, 10);
  EXPECT_LT(refuted, 50);
}

TEST(Portfolio, FindsTheLeastCostAndRestrictsToAllOptimaWithAnyWorkers) {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const RandomFormula problem(random, seed % 2 == 0);
    const std::vector<Lit> assumed(random.below(2), RandomFormula::any_lit(random));
    const cdcl::Objective objective = random_objective(random, RandomFormula::variables);
    std::map<Weight, std::multiset<cdcl::Assignment>> by_cost;
    for (const cdcl::Assignment model : problem.models(assumed)) {
      Weight cost = objective.constant;
      for (const WeightedLit& term : objective.terms) cost += cdcl::holds(term.lit, model) ? term.weight : 0;
      by_cost[cost].insert(model);
    }
    const cdcl::Theory theory{problem.formula, Settings(seed)};
    Portfolio portfolio({.theory = theory,
                         .assumed = assumed,
                         .objective = objective,
                         .difficulty = random.coin() ? Difficulty::hard : Difficulty::unknown},
                        {1 + random.below(5)});
    cdcl::Solver solver;
    cdcl::load(problem.formula, solver);
    if (random.coin() && solver.solve(assumed) == Outcome::model) portfolio.adopt(solver.trail().values());
    ASSERT_EQ(portfolio.run(cdcl::unlimited), by_cost.empty() ? Outcome::refuted : Outcome::model)
        << "seed " << seed;
    if (by_cost.empty()) continue;
    const auto& [least, optima] = *by_cost.begin();
    ASSERT_EQ(portfolio.cost(), least) << "seed " << seed;
    ASSERT_TRUE(optima.contains(RandomFormula::assignment_of(portfolio.model()))) << "seed " << seed;

    cdcl::Theory restricted = theory;
    portfolio.restrict(restricted.formula);
    const auto lister = cdcl::make_solver(restricted, {});
    const std::vector<bool> all;
    std::multiset<cdcl::Assignment> found;
    for (cdcl::Enumerator models(*lister, assumed, all); models.next() == Outcome::model;)
      found.insert(RandomFormula::assignment_of(lister->trail().values()));
    ASSERT_EQ(found, optima) << "seed " << seed;
  }
}

// Each of 40 tasks takes one of 40 slots, and pays for its distance from a slot that is its own. The search
// starts from the reverse order, and no other search is there to help it.
TEST(NeighbourhoodSearch, ReachesTheOptimumOfAnAssignmentAlone) {
  constexpr std::uint32_t size = 40;
  const auto takes = [](std::uint32_t task, std::uint32_t slot) {
    return Lit(cdcl::Var{1 + task * size + slot});
  };
  cdcl::Theory theory{cdcl::Formula(1 + size * size)};
  std::vector<WeightedLit> costs;
  std::vector<cdcl::Value> reversed(2 * std::size_t{theory.formula.variables()});
  cdcl::set_true(cdcl::true_lit, reversed);
  for (std::uint32_t i = 0; i < size; ++i) {
    std::vector<WeightedLit> some_slot;
    std::vector<WeightedLit> slots_left;
    std::vector<WeightedLit> tasks_left;
    for (std::uint32_t j = 0; j < size; ++j) {
      some_slot.push_back({takes(i, j), 1});
      slots_left.push_back({~takes(i, j), 1});
      tasks_left.push_back({~takes(j, i), 1});
      costs.push_back({takes(i, j), (Weight{i} - j) * (Weight{i} - j)});
      cdcl::set_true(takes(i, j) ^ (i + j != size - 1), reversed);
    }
    theory.formula.add_linear(some_slot, 1);
    theory.formula.add_linear(slots_left, size - 1);
    theory.formula.add_linear(tasks_left, size - 1);
  }
  const Encoding encoding({.theory = theory, .objective = cdcl::Objective::of(costs)}, {});
  Board board(encoding);
  board.best = encoding.encode(reversed);
  board.neighbourhoods.emplace(theory, Guidance());
  ASSERT_GT(board.best.cost, 20'000);
  team::Team team({.shortest_round = 100'000}, theory.settings);
  team.add<NeighbourhoodSearch>(0, board, NeighbourhoodSearch::Beside::branch_and_bound, 0U);
  EXPECT_TRUE(team.run(20'000'000));
  EXPECT_EQ(board.best.cost, 0);
  EXPECT_TRUE(satisfies(encoding.decode(board.best), theory.formula));
}

TEST(LocalSearch, SatisfiesWhatCanBeSatisfied) {
  int satisfiable = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const RandomFormula problem(random, true);
    const std::set<cdcl::Assignment> models = problem.models();
    if (models.empty()) continue;
    LocalSearch search(problem.formula.clauses(), RandomFormula::variables);
    ASSERT_TRUE(search.run(1'000'000)) << "seed " << seed;
    ASSERT_TRUE(models.contains(RandomFormula::assignment_of(search.values()))) << "seed " << seed;
    ++satisfiable;
  }
  EXPECT_GT(satisfiable, 100);
}

}  // namespace
}  // namespace mcssolve::portfolio
