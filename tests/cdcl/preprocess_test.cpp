#include <gtest/gtest.h>

#include <set>
#include <vector>

#include "cdcl/preprocess/probing.hpp"
#include "cdcl/preprocess/variable_elimination.hpp"
#include "cdcl/solver/enumerator.hpp"
#include "cdcl/theory/loader.hpp"
#include "support/random_formula.hpp"

namespace mcssolve::preprocess {
namespace {

using cdcl::Assignment;
using cdcl::RandomFormula;

std::set<Assignment> restored_models(const cdcl::Formula& formula, const RemovedClauses& removed) {
  cdcl::Solver solver(formula.variables());
  load(formula, solver);
  const std::vector<bool> all;
  std::set<Assignment> found;
  for (cdcl::Enumerator models(solver, {}, all); models.next() == cdcl::Outcome::model;) {
    std::vector<cdcl::Value> values(solver.trail().values().begin(), solver.trail().values().end());
    removed.restore(values);
    found.insert(RandomFormula::assignment_of(values));
  }
  return found;
}

TEST(Preprocess, ProbingKeepsAllModels) {
  int strengthened = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const RandomFormula problem(random, seed % 2 == 0);
    cdcl::Formula formula = problem.formula;
    cdcl::Solver solver(formula.variables());
    load(formula, solver);
    const bool consistent = solver.assume({});
    const std::uint32_t propagated = solver.trail().size();
    add_probed(formula, solver);
    ASSERT_EQ(restored_models(formula, {}), problem.models()) << "seed " << seed;
    strengthened += consistent && solver.trail().size() > propagated ? 1 : 0;
  }
  EXPECT_GT(strengthened, 30);
}

TEST(Preprocess, EliminationKeepsTheModelsOnFrozenVariables) {
  int with_fewer_models = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const RandomFormula problem(random, seed % 2 == 0);
    const auto kept = static_cast<Assignment>(random.next() & random.next());
    std::vector<bool> frozen(RandomFormula::variables);
    for (std::uint32_t var = 0; var < frozen.size(); ++var) frozen[var] = (kept >> var & 1U) != 0;
    RemovedClauses removed;
    const std::set<Assignment> found = restored_models(
        eliminate_variables(problem.formula, frozen, removed, Settings(seed % 2 * seed), {}), removed);
    const std::set<Assignment> wanted = problem.models();
    ASSERT_TRUE(std::ranges::includes(wanted, found)) << "seed " << seed;
    std::set<Assignment> projections;
    for (const Assignment model : found) projections.insert(model & kept);
    ASSERT_EQ(projections, problem.models({}, kept)) << "seed " << seed;
    with_fewer_models += found.size() < wanted.size() ? 1 : 0;
  }
  EXPECT_GT(with_fewer_models, 500);
}

}  // namespace
}  // namespace mcssolve::preprocess
