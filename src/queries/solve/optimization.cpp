#include "queries/solve/optimization.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <set>

#include "queries/solve/first_model.hpp"
#include "queries/solve/guidance.hpp"

namespace mcssolve::solve {

using optimize::Optimizer;

Optimization::Optimization(Run& run, std::optional<Breaking> breaking, bool may_widen)
    : run_(run), breaking_(breaking), may_widen_(may_widen) {
  if (!run.options().optimize) return;
  std::set<std::int32_t> priorities;
  for (const model::Cost& cost : run.problem().system().data().directives.costs)
    priorities.insert(cost.priority);
  run.summary().bounds.priorities.assign(priorities.rbegin(), priorities.rend());
}

void Optimization::make_objectives() {
  const Problem& problem = run_.problem();
  Bounds& bounds = run_.summary().bounds;
  std::vector<std::vector<cdcl::Term>> terms(bounds.priorities.size());
  for (const model::Cost& cost : problem.system().data().directives.costs) {
    const model::Atom atom = cost.literal.atom();
    if (!problem.scope().evaluates(problem.system().info(atom).context)) continue;
    const auto level =
        std::lower_bound(bounds.priorities.begin(), bounds.priorities.end(), cost.priority, std::greater());
    terms[static_cast<std::size_t>(level - bounds.priorities.begin())].push_back(
        {problem.translation().literals[index(atom)] ^ cost.literal.negated(), cost.weight});
  }
  for (std::vector<cdcl::Term>& own : terms) objectives_.push_back(optimize::Objective::of(std::move(own)));
  bounds.lower.emplace();
  for (const optimize::Objective& objective : objectives_) bounds.lower->push_back(objective.constant);
}

/// The solution may be empty. The bound is that of the level at hand.
void Optimization::note(Values solution, cdcl::Weight lower_bound) {
  Bounds& bounds = run_.summary().bounds;
  bool moved = lower_bound != optimize::no_cost && lower_bound > (*bounds.lower)[level_];
  if (moved) (*bounds.lower)[level_] = lower_bound;
  if (!solution.empty()) {
    std::vector<std::int64_t> cost;
    for (const optimize::Objective& objective : objectives_) cost.push_back(objective.cost(solution));
    if (!bounds.cost || cost < *bounds.cost) {
      bounds.cost = std::move(cost);
      const std::size_t codes = 2 * std::size_t{run_.problem().translation().theory.formula.variables()};
      best_.assign(solution.begin(), solution.begin() + static_cast<std::ptrdiff_t>(codes));
      run_.summary().result = Result::satisfiable;
      moved = true;
    }
  }
  if (moved && run_.query().on_bounds) run_.query().on_bounds(bounds);
}

std::unique_ptr<decompose::DecomposeEngine> Optimization::plan(const Sbc* sbc) const {
  return run_.problem().decompose_engine(run_.assumed(), sbc, false, run_.query().stop);
}

bool Optimization::by_tables(const decompose::DecomposeEngine& engine, std::uint64_t work, bool restrict) {
  std::optional<decompose::Minimum> minimum = engine.minimize(objectives_[level_], work, restrict);
  if (!minimum) return false;
  if (!minimum->values.empty()) note(minimum->values, objectives_[level_].cost(minimum->values));
  restricted_ = std::move(minimum->restricted);
  run_.report().note("optimisation", "decompose: " + engine.describe());
  return true;
}

/// Where any equilibrium is hard to find, the workers do that best. Returns false if there is none.
bool Optimization::start_by_workers(Optimizer& optimizer) {
  FirstModel first(run_, false);
  if (!best_.empty() || !first.applies()) return true;
  const bool found = first.seek({.breaking = breaking_, .reason = {}}) == cdcl::Outcome::model;
  if (found) optimizer.adopt(first.values());
  return found;
}

/// Returns false if tables or workers have done the work instead.
bool Optimization::search(Optimizer& optimizer, bool restrict) {
  const cdcl::Formula& formula = run_.problem().theory().formula;
  const std::uint64_t size =
      formula.clauses().items().size() + formula.linears().terms.items().size() + formula.variables();
  const std::uint64_t brief = run_.problem().settings().brief_optimization * size + 1;
  if (optimizer.run(brief)) return true;

  std::unique_ptr<decompose::DecomposeEngine> engine;
  if (run_.options().engine == Engine::automatic) engine = plan(nullptr);
  if (engine && engine->largest_search() == 0) {
    const std::uint64_t head_start = profile_of(engine->plan(), run_.problem().settings()).head_start;
    return optimizer.run(head_start * run_.problem().settings().steps_per_conflict) ||
           !by_tables(*engine, cdcl::unlimited, restrict);
  }
  constexpr double fair_split = 0.6;
  const bool splits = engine && engine->largest_search() <= fair_split;
  // Constraints across contexts would tie the parts together. Those of an earlier priority must stay.
  if (!splits && may_widen_ && !run_.summary().symmetry && run_.may_widen()) run_.widen(true);
  const std::shared_ptr<const Sbc> sbc = run_.detect(breaking_);
  if (sbc && sbc->constrains()) optimizer.constrain([&](cdcl::Solver& solver) { sbc->impose_on(solver); });
  if (!splits) return start_by_workers(optimizer) && optimizer.run(cdcl::unlimited);

  // Only the search of the whole has a best equilibrium to show after a stop, so the two take turns.
  if (sbc && sbc->constrains()) engine = plan(sbc.get());
  for (std::uint64_t work = brief;; work *= 2) {
    const auto share = static_cast<std::uint64_t>(static_cast<double>(work) * engine->largest_search());
    if (by_tables(*engine, 2 * share + 1, restrict)) return false;
    if (optimizer.run(work)) return true;
  }
}

void Optimization::solve_level(bool restrict) {
  Problem& problem = run_.problem();
  const optimize::Task task(problem.theory(), objectives_[level_], run_.assumed(), run_.query().stop);
  Optimizer optimizer(task, {Threads{run_.options().threads}, [&] { return guidance_for(problem); },
                             [&](const Optimizer& at) { note(at.best().values, at.lower_bound()); }});
  optimizer.start_from(best_);
  if (run_.options().engine == Engine::decompose) {
    optimizer.run(1);  // so that a stop has an equilibrium to show
    by_tables(*plan(run_.detect(breaking_).get()), cdcl::unlimited, restrict);
    return;
  }
  if (!search(optimizer, restrict)) return;
  run_.report().note("optimisation", "search: " + optimizer.describe());
  if (!restrict || !optimizer.best().exists()) return;
  restricted_ = problem.sectioned_theory();
  optimizer.restrict(restricted_->theory.formula);
}

bool Optimization::find_optimum(bool restrict) {
  if (!applies()) return true;
  make_objectives();
  Summary& summary = run_.summary();
  for (level_ = 0; level_ < objectives_.size(); ++level_) {
    if (objectives_[level_].terms.empty() && !best_.empty()) continue;
    solve_level(restrict || level_ + 1 < objectives_.size());
    if (best_.empty()) {
      summary.exhausted = true;
      return false;
    }
    assert((*summary.bounds.cost)[level_] == (*summary.bounds.lower)[level_]);
    if (restricted_) run_.problem().restrict(std::move(*restricted_));
    restricted_.reset();
  }
  summary.bounds.optimal = true;
  run_.report().note_lap("optimisation time");
  return true;
}

}  // namespace mcssolve::solve
