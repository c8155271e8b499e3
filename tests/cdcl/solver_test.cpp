#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <set>
#include <vector>

#include "base/random.hpp"
#include "cdcl/formula/simplify.hpp"
#include "cdcl/formula/totalizer.hpp"
#include "cdcl/solver/enumerator.hpp"
#include "cdcl/solver/solver.hpp"
#include "cdcl/theory/loader.hpp"
#include "support/random_formula.hpp"

namespace mcssolve::cdcl {
namespace {

template <class Rename>
Assignment assignment_of(const Solver& solver, const Rename& rename) {
  Assignment assignment = 0;
  for (std::uint32_t var = 0; var < RandomFormula::variables; ++var) {
    assignment |= (solver.trail().is_true(rename(Lit(Var{var}))) ? 1U : 0U) << var;
  }
  return assignment;
}

template <class Rename>
std::multiset<Assignment> list_models(const Formula& formula, const Rename& rename) {
  Solver solver(formula.variables());
  load(formula, solver);
  const std::vector<bool> all;
  std::multiset<Assignment> found;
  for (Enumerator models(solver, {}, all); models.next() == Outcome::model;)
    found.insert(assignment_of(solver, rename));
  return found;
}

std::uint64_t count_models(Solver& solver) {
  const std::vector<bool> all;
  std::uint64_t count = 0;
  for (Enumerator models(solver, {}, all); models.next() == Outcome::model;) ++count;
  return count;
}

TEST(Cdcl, ListsEachProjectionOnceUnderChangingAssumptions) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const RandomFormula problem(random);
    Solver solver(RandomFormula::variables, Settings(seed));
    load(problem.formula, solver);
    for (int query = 0; query < 3; ++query) {
      std::vector<Lit> assumed(random.below(3));
      for (Lit& lit : assumed) lit = RandomFormula::any_lit(random);
      const Assignment kept = random.coin() ? no_index : static_cast<Assignment>(random.next());
      std::vector<bool> projected(RandomFormula::variables);
      for (std::uint32_t var = 0; var < projected.size(); ++var) projected[var] = (kept >> var & 1U) != 0;
      std::multiset<Assignment> found;
      for (Enumerator models(solver, assumed, projected); models.next() == Outcome::model;) {
        found.insert(assignment_of(solver, std::identity()) & kept);
      }
      const std::set<Assignment> wanted = problem.models(assumed, kept);
      ASSERT_EQ(found, std::multiset(wanted.begin(), wanted.end())) << "seed " << seed;
    }
  }
}

TEST(Cdcl, ACoreIsARefutedSubsetOfTheAssumptions) {
  int smaller = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const RandomFormula problem(random);
    Solver solver(RandomFormula::variables, Settings(seed));
    load(problem.formula, solver);
    for (int query = 0; query < 4; ++query) {
      std::vector<Lit> assumed(1 + random.below(5));
      for (Lit& lit : assumed) lit = RandomFormula::any_lit(random);
      if (solver.solve(assumed) == Outcome::model) continue;
      const std::vector<Lit> core = solver.core();
      for (const Lit lit : core)
        ASSERT_NE(std::find(assumed.begin(), assumed.end(), lit), assumed.end()) << "seed " << seed;
      ASSERT_TRUE(problem.models(core).empty()) << "seed " << seed;
      smaller += !core.empty() && core.size() < assumed.size() ? 1 : 0;
    }
  }
  EXPECT_GT(smaller, 300);
}

TEST(Cdcl, SimplificationKeepsModelsOneToOne) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    RandomFormula problem(random);
    const Substitution substitution = simplify(problem.formula);
    const auto found = list_models(problem.formula, substitution);
    const std::set<Assignment> wanted = problem.models();
    ASSERT_EQ(found, std::multiset(wanted.begin(), wanted.end())) << "seed " << seed;
  }
}

TEST(Cdcl, TotalizersKeepModelsOneToOne) {
  std::uint32_t added = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const RandomFormula problem(random);
    const Linears& linears = problem.formula.linears();
    Formula formula(RandomFormula::variables);
    for (std::uint32_t i = 0; i < problem.formula.clauses().size(); ++i)
      formula.add_clause(problem.formula.clauses()[i]);
    for (std::uint32_t i = 0; i < linears.size(); ++i) {
      Formula extended = formula;
      if (add_totalized(extended, linears.terms[i], linears.bounds[i], 100)) {
        formula = std::move(extended);
        ++added;
      } else {
        formula.copy_linear(problem.formula, i, std::identity());
      }
    }
    const auto found = list_models(formula, std::identity());
    const std::set<Assignment> wanted = problem.models();
    ASSERT_EQ(found, std::multiset(wanted.begin(), wanted.end())) << "seed " << seed;
  }
  EXPECT_GT(added, 200U);
}

TEST(Cdcl, ATotalizerGrowsWithItsBound) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const bool is_defined = seed % 2 == 0;
    Formula formula;
    std::vector<WeightedLit> terms(1 + random.below(7));
    Weight total = 0;
    for (WeightedLit& term : terms)
      total += (term = {formula.add_variable(), 1 + random.below(1 + random.below(6))}).weight;
    Totalizer totalizer(terms, is_defined ? Totalizer::Outputs::defined : Totalizer::Outputs::implied);
    std::vector<std::pair<Weight, Lit>> outputs;
    for (Weight bound = 1 + random.below(3); bound <= total; bound += 1 + random.below(4))
      outputs.emplace_back(bound, totalizer.at_least(bound, formula).value());
    Solver solver(formula.variables());
    load(formula, solver);
    for (std::uint32_t set = 0; set < 1U << terms.size(); ++set) {
      std::vector<Lit> inputs;
      Weight sum = 0;
      for (std::size_t i = 0; i < terms.size(); ++i) {
        inputs.push_back(terms[i].lit ^ ((set >> i & 1U) == 0));
        sum += (set >> i & 1U) * terms[i].weight;
      }
      ASSERT_TRUE(solver.assume(inputs) && solver.propagate()) << "seed " << seed;
      for (const auto& [bound, output] : outputs)
        ASSERT_EQ(solver.trail().is_true(output), sum >= bound) << "seed " << seed;
      ASSERT_TRUE(!is_defined || solver.trail().complete()) << "seed " << seed;
    }
  }
}

TEST(Cdcl, LiteralsDecidedFirstFormAMaximalSet) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const RandomFormula problem(random);
    Solver solver(RandomFormula::variables);
    load(problem.formula, solver);
    solver.decide_first({Lit(Var{7}), Lit(Var{2}), Lit(Var{5}), Lit(Var{9})});
    constexpr Assignment wished = 1U << 7U | 1U << 2U | 1U << 5U | 1U << 9U;
    ASSERT_EQ(solver.solve() == Outcome::model, !problem.models().empty()) << "seed " << seed;
    const Assignment found = assignment_of(solver, std::identity()) & wished;
    for (const Assignment other : problem.models({}, wished))
      ASSERT_FALSE(other != found && (other & found) == found) << "seed " << seed;
  }
}

/// A grid of variables with at least one true in each row, and at most one in each column.
std::vector<std::vector<Lit>> add_placement(Formula& formula, std::size_t rows, std::size_t columns) {
  std::vector<std::vector<Lit>> grid(rows, std::vector<Lit>(columns));
  for (auto& row : grid) {
    for (Lit& lit : row) lit = formula.add_variable();
    formula.add_clause(row);
  }
  for (std::size_t column = 0; column < columns; ++column) {
    std::vector<WeightedLit> empty(rows);
    for (std::size_t row = 0; row < rows; ++row) empty[row] = {~grid[row][column], 1};
    formula.add_linear(empty, static_cast<Weight>(rows) - 1);
  }
  return grid;
}

TEST(Cdcl, CountsTenQueensThroughRestartsAndReductions) {
  constexpr std::size_t size = 10;
  Formula formula;
  const auto board = add_placement(formula, size, size);
  for (std::size_t row = 0; row < size; ++row) {
    for (std::size_t column = 0; column < size; ++column) {
      for (std::size_t step = 1; row + step < size; ++step) {
        if (column + step < size)
          formula.add_clause({~board[row][column], ~board[row + step][column + step]});
        if (column >= step) formula.add_clause({~board[row][column], ~board[row + step][column - step]});
      }
    }
  }
  for (std::uint64_t seed = 1; seed < 4; ++seed) {
    Solver shrunk(formula.variables(), Settings(seed));
    load(formula, shrunk);
    EXPECT_EQ(count_models(shrunk), 724U) << "seed " << seed;
  }
  Solver solver(formula.variables());
  load(formula, solver);
  EXPECT_EQ(count_models(solver), 724U);
  EXPECT_GT(solver.statistics().conflicts, 2000U);
  EXPECT_EQ(count_models(solver), 724U);
}

TEST(Cdcl, ResumesARefutationAfterItsBudget) {
  Formula formula;
  add_placement(formula, 9, 8);
  Solver solver(formula.variables());
  load(formula, solver);
  EXPECT_EQ(solver.solve({}, solver.after(unlimited, 100)), Outcome::out_of_budget);
  EXPECT_EQ(solver.solve({}, solver.after(1000)), Outcome::out_of_budget);
  EXPECT_EQ(solver.solve(), Outcome::refuted);
}

// Each of nine triangles needs two corners to cover its edges, and there are three ways to choose them.
TEST(Cdcl, StaysExactAfterNamingPartialSums) {
  Formula formula;
  const Lit tighter = formula.add_variable();
  std::vector<WeightedLit> left_out{{~tighter, 1}};
  for (int triangle = 0; triangle < 9; ++triangle) {
    const std::vector<Lit> corners{formula.add_variable(), formula.add_variable(), formula.add_variable()};
    for (std::size_t i = 0; i < 3; ++i) {
      formula.add_clause({corners[i], corners[(i + 1) % 3]});
      left_out.push_back({~corners[i], 1});
    }
  }
  formula.add_linear(left_out, 10);
  Solver solver(formula.variables());
  load(formula, solver);
  EXPECT_EQ(solver.solve({{tighter}}), Outcome::refuted);
  EXPECT_GT(solver.trail().variables(), formula.variables());
  EXPECT_EQ(count_models(solver), 19'683U);
}

// Thousands of idle decisions lie between the variables, so that backjumps are long and become single steps.
TEST(Cdcl, StaysExactWhenBackjumpsAreLong) {
  constexpr std::uint32_t gap = 1100;
  const auto spread = [](Lit lit) { return Lit(Var{index(lit.var()) * gap}, lit.negated()); };
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const RandomFormula problem(random);
    Formula formula(RandomFormula::variables * gap);
    for (std::uint32_t i = 0; i < problem.formula.clauses().size(); ++i)
      formula.copy_clause(problem.formula, i, spread);
    for (std::uint32_t i = 0; i < problem.formula.linears().size(); ++i)
      formula.copy_linear(problem.formula, i, spread);
    Solver solver(formula.variables());
    load(formula, solver);
    std::vector<bool> projected(formula.variables());
    for (std::uint32_t var = 0; var < 6; ++var) projected[var * gap] = true;
    std::multiset<Assignment> found;
    for (Enumerator models(solver, {}, projected); models.next() == Outcome::model;) {
      ASSERT_TRUE(problem.models().contains(assignment_of(solver, spread))) << "seed " << seed;
      found.insert(assignment_of(solver, spread) & 63U);
    }
    const std::set<Assignment> wanted = problem.models({}, 63);
    ASSERT_EQ(found, std::multiset(wanted.begin(), wanted.end())) << "seed " << seed;
  }
}

}  // namespace
}  // namespace mcssolve::cdcl
