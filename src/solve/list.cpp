#include <algorithm>
#include <cassert>

#include "cdcl/enumerator.hpp"
#include "solve/optimization.hpp"
#include "solve/queries.hpp"
#include "solve/run.hpp"

namespace mcssolve::solve {
namespace {

class Listing {
 public:
  Listing(Run& run, std::uint64_t limit, const OnBeliefState& on_equilibrium)
      : run_(run), limit_(limit), on_equilibrium_(on_equilibrium) {}

  /// Returns whether one of the attempts has answered.
  bool follow(const Strategy& strategy) {
    return std::any_of(strategy.begin(), strategy.end(), [&](const Attempt& attempt) {
      return attempt.engine == Engine::search ? by_search(attempt) : by_tables(attempt);
    });
  }

  /// Returns whether that has answered. A listing of several equilibria would show which it leaves out.
  bool by_exchanging_contexts() {
    if (limit_ != 1) {
      run_.summary().exhausted = run_.is_refuted_when_widened();
      return run_.summary().exhausted;
    }
    if (!run_.may_widen()) return false;
    run_.widen(true);
    Attempt attempt{Engine::search, Breaking::generators, 5 * run_.brief_search(),
                    "contexts could be exchanged"};
    if (by_search(attempt)) return true;
    // Constraints across contexts would tie together the parts of a plan.
    const std::optional<PlanProfile> plan = run_.make_plan(std::nullopt, true);
    run_.widen(!plan || !plan->splits_search);
    attempt.budget = cdcl::unlimited;
    return (!plan || !plan->splits_search) && by_search(attempt);
  }

 private:
  /// Returns whether more are wanted.
  bool report(Values values) {
    Summary& summary = run_.summary();
    summary.result = Result::satisfiable;
    ++summary.listed;
    if (on_equilibrium_) on_equilibrium_(run_.problem().belief_state(values));
    return summary.listed != limit_;
  }

  /// The budget holds until the first equilibrium.
  bool by_search(const Attempt& attempt) {
    using cdcl::Outcome;
    const Search search = run_.start_search(attempt);
    cdcl::Enumerator models(search.solver, search.assumptions, run_.problem().projected_variables());
    Outcome outcome = models.next();
    if (outcome == Outcome::out_of_budget) return false;
    run_.report().note_engine(attempt);
    search.solver.set_budget(cdcl::unlimited);
    while (outcome == Outcome::model && report(search.solver.trail().values())) outcome = models.next();
    run_.summary().exhausted = outcome == Outcome::refuted || models.at_last_model();
    return true;
  }

  bool by_tables(const Attempt& attempt) {
    run_.report().note_engine(attempt);
    const Scope& scope = run_.problem().scope();
    const bool lacks_atoms = scope.prints_all && scope.projects && on_equilibrium_;
    const auto on_solution = [&](Values values) { return report(lacks_atoms ? completed(values) : values); };
    run_.summary().exhausted = run_.start_decomposition(attempt).list(on_solution);
    return true;
  }

  /// The tables give only the projected variables.
  Values completed(Values projection) {
    Search search = run_.start_search({.breaking = listed_breaking(run_.options()), .reason = {}});
    const std::vector<bool>& projected = run_.problem().projected_variables();
    for (std::uint32_t var = 0; var < projected.size(); ++var) {
      const cdcl::Lit lit(cdcl::Var{var});
      if (projected[var]) search.assumptions.push_back(lit ^ (projection[lit.code()] != cdcl::Value::yes));
    }
    [[maybe_unused]] const cdcl::Outcome outcome = search.solver.solve(search.assumptions);
    assert(outcome == cdcl::Outcome::model);
    return search.solver.trail().values();
  }

  Run& run_;
  std::uint64_t limit_;
  const OnBeliefState& on_equilibrium_;
};

}  // namespace

Summary list(Problem& problem, const Query& query, const OnBeliefState& on_equilibrium) {
  Run run(problem, query);
  Optimization optimization(run, listed_breaking(run.options()), query.limit == 1);
  Summary summary = run.execute([&] {
    const bool needs_only_one = optimization.applies() && query.limit == 1;
    if (!optimization.find_optimum(!needs_only_one) || needs_only_one) return;
    Listing listing(run, query.limit, on_equilibrium);
    if (listing.follow(listing_openings(run.options(), query.limit, run.brief_search()))) return;
    if (run.options().engine != Engine::decompose && !optimization.applies() &&
        listing.by_exchanging_contexts())
      return;
    const bool has_heuristics = !problem.translation().theory.hints.empty();
    listing.follow(
        listing_strategy(run.options(), has_heuristics, run.make_plan(listed_breaking(run.options()), true)));
  });
  if (summary.listed == 0 && !optimization.best().empty()) {
    summary.listed = 1;
    if (on_equilibrium) on_equilibrium(problem.belief_state(optimization.best()));
  }
  return summary;
}

}  // namespace mcssolve::solve
