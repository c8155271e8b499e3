#include "engines/portfolio/portfolio.hpp"

#include <gtest/gtest.h>

#include <set>
#include <tuple>
#include <vector>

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
  std::vector<cdcl::Term> terms(with_sum ? 30 : 0);
  for (cdcl::Term& term : terms) term = {any_lit(), 1};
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
    for (const cdcl::Term& term : formula.linears().terms[i]) sum += holds(term.lit) ? term.weight : 0;
    if (sum < formula.linears().bounds[i]) return false;
  }
  return true;
}

Question question_of(const cdcl::Formula& formula, std::vector<Lit> assumed, std::uint64_t seed) {
  return {{formula, {}, {}, Settings(seed)}, std::move(assumed), cdcl::Formula()};
}

TEST(Portfolio, FindsAModelIfThereIsOne) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const RandomFormula problem(random, seed % 2 == 0);
    std::vector<Lit> assumed(random.below(3));
    for (Lit& lit : assumed) lit = RandomFormula::any_lit(random);
    Portfolio portfolio(question_of(problem.formula, assumed, seed), 1 + random.below(6), Threads{1}, {});
    const std::set<cdcl::Assignment> models = problem.models(assumed);
    ASSERT_EQ(portfolio.solve(cdcl::unlimited), models.empty() ? Outcome::refuted : Outcome::model)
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
    const auto run = [&](unsigned threads) {
      Portfolio portfolio(question_of(formula, {}, seed), workers, Threads{threads}, {});
      Outcome outcome = Outcome::out_of_budget;
      while (outcome == Outcome::out_of_budget) outcome = portfolio.solve(20);
      return std::tuple(outcome, std::vector(portfolio.model().begin(), portfolio.model().end()),
                        portfolio.statistics().conflicts);
    };
    const auto result = run(1);
    ASSERT_EQ(run(3), result) << "seed " << seed;
    cdcl::Solver solver(formula.variables());
    formula.load(solver);
    ASSERT_EQ(std::get<0>(result), solver.solve()) << "seed " << seed;
    ASSERT_TRUE(std::get<0>(result) == Outcome::refuted || satisfies(std::get<1>(result), formula))
        << "seed " << seed;
    refuted += std::get<0>(result) == Outcome::refuted ? 1 : 0;
  }
  EXPECT_GT(refuted, 10);
  EXPECT_LT(refuted, 50);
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
