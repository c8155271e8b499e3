#include <cstdint>
#include <optional>
#include <vector>

#include "cdcl/solver/enumerator.hpp"
#include "queries/equilibria/optimum.hpp"
#include "queries/equilibria/queries.hpp"
#include "queries/strategy/interpreter.hpp"

namespace mcssolve::solve {
namespace {

class ListHandler final : public Handler {
 public:
  ListHandler(Run& run, const OnBeliefState& on_equilibrium)
      : run_(run), limit_(run.query().limit), on_equilibrium_(on_equilibrium) {}

  /// The budget holds until the first equilibrium.
  Gain by_solver(const Trial& trial, const AssumingSolver& at) override {
    using cdcl::Outcome;
    cdcl::Enumerator models(at.solver, at.assumptions, run_.problem().projected_variables());
    Outcome outcome = models.next(trial.limit(at.solver));
    if (outcome == Outcome::out_of_budget) return Gain::nothing;
    while (outcome == Outcome::model && report(at.solver.trail().values())) outcome = models.next();
    run_.summary().exhausted = outcome == Outcome::refuted || models.at_last_model();
    return Gain::answer;
  }

  Gain by_tables(const Trial& trial, const decompose::DecomposeEngine& engine) override {
    const Scope& scope = run_.problem().scope();
    // The tables give only the projected variables.
    const bool lacks_atoms = scope.prints_all && scope.projects && on_equilibrium_;
    const auto on_solution = [&](Values values) {
      return report(lacks_atoms ? run_.completed(values, trial.sbc) : values);
    };
    run_.summary().exhausted = engine.list(on_solution);
    return Gain::answer;
  }

  /// A solver that goes on from their equilibrium needs one that its constraints keep.
  void complete(portfolio::Question& question) const override {
    if (limit_ != 1) question.breaking_for = portfolio::BreakingFor::all_solvers;
  }

  Gain by_portfolio(const Trial& /*trial*/, portfolio::Portfolio& portfolio) override {
    if (limit_ != 1) return Gain::first_equilibrium;
    report(portfolio.model());
    return Gain::answer;
  }

 private:
  /// Returns whether more are wanted.
  bool report(Values values) {
    Summary& summary = run_.summary();
    summary.result = Result::satisfiable;
    ++summary.listed;
    if (on_equilibrium_) on_equilibrium_(run_.view().showing(values));
    return summary.listed != limit_;
  }

  Run& run_;
  std::uint64_t limit_;
  const OnBeliefState& on_equilibrium_;
};

}  // namespace

Summary list(Run& run, const OnBeliefState& on_equilibrium) {
  const std::uint64_t limit = run.query().limit;
  std::vector<cdcl::Value> best;
  Summary summary = run.execute([&] {
    const Needed needed = limit == 1 ? Needed::one : Needed::all_that_are_asked;
    const std::optional<Situation> situation =
        find_optimum(run, run.situation(run.options().breaking), needed, &best);
    ListHandler handler(run, on_equilibrium);
    if (situation) follow(listing_strategy(*situation, limit), run, handler);
  });
  if (summary.listed == 0 && !best.empty()) {
    summary.listed = 1;
    if (on_equilibrium) on_equilibrium(run.view().showing(best));
  }
  return summary;
}

}  // namespace mcssolve::solve
