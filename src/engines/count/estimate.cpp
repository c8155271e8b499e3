#include "engines/count/estimate.hpp"

#include <cmath>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "cdcl/theory/loader.hpp"

namespace mcssolve::count {
namespace {

using cdcl::Lit;

/// The number of variables, up to `most_forks`, at which a walk found both values possible.
int walk(const Task& task, cdcl::Solver& solver, std::span<const Lit> row, int most_forks,
         std::uint64_t last_step, Random& random) {
  const cdcl::Trail& trail = solver.trail();
  if (!solver.assume(row)) return 0;
  std::uint32_t level = trail.level();
  if (solver.search(level, {last_step}) != cdcl::Outcome::model) return 0;
  std::vector<cdcl::Value> witness(trail.values().begin(), trail.values().end());
  int forks = 0;
  for (std::uint32_t number = 1; number < task.variables() && forks < most_forks; ++number) {
    const Lit positive(cdcl::Var{number});
    solver.backtrack(level);
    solver.propagate();  // the witness agrees with these levels, so there is no conflict
    if (!task.projects(positive.var()) || !trail.is_open(positive)) continue;
    solver.decide(positive ^ (witness[positive.code()] == cdcl::Value::yes));
    const std::uint64_t last_conflict = solver.statistics().conflicts + task.settings().conflicts_per_fork;
    const cdcl::Outcome outcome = solver.search(level + 1, {last_step, last_conflict});
    if (outcome == cdcl::Outcome::model) {
      ++forks;
      if (random.coin()) witness.assign(trail.values().begin(), trail.values().end());
    }
    solver.backtrack(level);
    solver.propagate();
    if (solver.work() >= last_step) break;
    if (!trail.is_open(positive)) continue;
    solver.decide(positive ^ (witness[positive.code()] == cdcl::Value::no));
    ++level;
  }
  return forks;
}

}  // namespace

double estimate_solutions(const Task& task, std::uint32_t row, std::uint64_t steps,
                          const std::stop_token& stop) {
  const auto solver = cdcl::make_solver(task.theory, stop);
  std::vector<Lit> boundary;
  for (std::uint32_t bit = 0; bit < task.boundary_size; ++bit) boundary.push_back(boundary_literal(row, bit));
  Random random(0);
  // The lesser of two walks is seldom much too high.
  int forks = Settings::most_forks;
  for (int round = 0; round < 2; ++round)
    forks = walk(task, *solver, boundary, forks, solver->work() + steps / 2, random);
  return std::ldexp(1, forks);
}

}  // namespace mcssolve::count
