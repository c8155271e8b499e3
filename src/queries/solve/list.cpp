#include <algorithm>
#include <cassert>

#include "cdcl/enumerator.hpp"
#include "queries/solve/first_model.hpp"
#include "queries/solve/optimization.hpp"
#include "queries/solve/queries.hpp"
#include "queries/solve/run.hpp"

namespace mcssolve::solve {
namespace {

class Listing {
 public:
  Listing(Run& run, std::uint64_t limit, const OnBeliefState& on_equilibrium)
      : run_(run), limit_(limit), on_equilibrium_(on_equilibrium), first_(run, limit != 1) {}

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

  /// If it is of any use. Symmetry-breaking constraints make a plan dearer, and never split it further.
  std::optional<PlanProfile> plan() {
    const std::optional<Breaking> breaking = listed_breaking(run_.options());
    if (breaking && run_.options().engine == Engine::automatic &&
        !run_.make_plan(std::nullopt, true)->splits_search) {
      run_.drop_plan();
      return std::nullopt;
    }
    return run_.make_plan(breaking, true);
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
    if (!first_.applies()) return by_one_solver(attempt, run_.start_search(attempt));
    if (is_for_one_solver(attempt)) {
      Attempt opening = attempt;
      opening.budget = std::min(attempt.budget, run_.brief_search());
      if (by_one_solver(opening, run_.start_search(opening))) return true;
      if (opening.budget == attempt.budget) return false;
    }
    return by_portfolio(attempt);
  }

  /// One solver has the first try, so that an easy problem pays for no workers. Where workers are dear, it
  /// also has the first try with new symmetry-breaking constraints.
  bool is_for_one_solver(const Attempt& attempt) {
    const std::shared_ptr<const Sbc> sbc = run_.detect(attempt.breaking);
    const bool has_new_constraints = std::exchange(tried_sbc_, sbc) != sbc && sbc && sbc->constrains();
    const bool workers_are_dear =
        run_.brief_search() > std::uint64_t{4} * run_.problem().settings().brief_search;
    return !std::exchange(has_searched_, true) || (has_new_constraints && workers_are_dear);
  }

  bool by_portfolio(Attempt attempt) {
    const cdcl::Outcome outcome = first_.seek(attempt);
    if (outcome == cdcl::Outcome::out_of_budget) return false;
    if (outcome == cdcl::Outcome::refuted || limit_ == 1) {
      run_.report().note_engine(attempt);
      run_.summary().exhausted = outcome == cdcl::Outcome::refuted;
      if (outcome == cdcl::Outcome::model) report(first_.values());
      return true;
    }
    // The workers keep only some of the models. A solver that keeps all starts at the one they found.
    const std::vector<cdcl::Value> model(first_.values().begin(), first_.values().end());
    first_.finish();
    attempt.budget = cdcl::unlimited;
    const Search search = run_.start_search(attempt);
    search.solver.backtrack(0);  // which would overwrite the phases later
    for (std::uint32_t code = 0; code < model.size(); ++code) {
      if (model[code] == cdcl::Value::yes) search.solver.prefer(cdcl::Lit::from_code(code));
    }
    return by_one_solver(attempt, search);
  }

  bool by_one_solver(const Attempt& attempt, const Search& search) {
    using cdcl::Outcome;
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
    first_.finish();
    run_.report().note_engine(attempt);
    const Scope& scope = run_.problem().scope();
    // The tables give only the projected variables.
    const bool lacks_atoms = scope.prints_all && scope.projects && on_equilibrium_;
    const auto on_solution = [&](Values values) {
      return report(lacks_atoms ? run_.completed(values, attempt.breaking) : values);
    };
    run_.summary().exhausted = run_.start_decomposition(attempt).list(on_solution);
    return true;
  }

  Run& run_;
  std::uint64_t limit_;
  const OnBeliefState& on_equilibrium_;
  FirstModel first_;
  bool has_searched_ = false;
  std::shared_ptr<const Sbc> tried_sbc_;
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
    listing.follow(listing_strategy(run.options(), has_heuristics, listing.plan()));
  });
  if (summary.listed == 0 && !optimization.best().empty()) {
    summary.listed = 1;
    if (on_equilibrium) on_equilibrium(problem.belief_state(optimization.best()));
  }
  return summary;
}

}  // namespace mcssolve::solve
