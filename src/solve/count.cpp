#include "cdcl/enumerator.hpp"
#include "solve/optimization.hpp"
#include "solve/queries.hpp"
#include "solve/run.hpp"

namespace mcssolve::solve {
namespace {

std::optional<BigInteger> count_by_refutation(Run& run, const Attempt& attempt) {
  if (run.summary().result == Result::satisfiable) return std::nullopt;
  run.widen(attempt.breaking && run.may_widen());
  if (attempt.breaking && !run.detect(attempt.breaking)->constrains()) {
    run.widen(false);
    return std::nullopt;
  }
  const Search search = run.start_search(attempt);
  const cdcl::Outcome outcome = search.solver.solve(search.assumptions);
  run.widen(false);
  if (outcome == cdcl::Outcome::refuted) return 0;
  if (outcome == cdcl::Outcome::model) run.summary().result = Result::satisfiable;
  return std::nullopt;
}

std::optional<BigInteger> count_by_listing(Run& run, const Attempt& attempt) {
  const Search search = run.start_search(attempt);
  cdcl::Enumerator models(search.solver, search.assumptions, run.problem().projected_variables());
  const std::uint64_t models_per_conflict = run.problem().settings().models_per_conflict;
  for (std::uint64_t found = 0; found / models_per_conflict < attempt.budget; ++found) {
    const cdcl::Outcome outcome = models.next();
    if (outcome == cdcl::Outcome::refuted) return found;
    if (outcome == cdcl::Outcome::out_of_budget) break;
    run.summary().result = Result::satisfiable;
  }
  return std::nullopt;
}

std::optional<BigInteger> count_by(Run& run, const Attempt& attempt) {
  if (attempt.goal == Attempt::Goal::refutation) return count_by_refutation(run, attempt);
  if (attempt.engine == Engine::search) return count_by_listing(run, attempt);
  return run.start_decomposition(attempt).count();
}

}  // namespace

Summary count(Problem& problem, const Query& query, Counted counted) {
  Run run(problem, query);
  const auto breaking = counted == Counted::listed ? listed_breaking(run.options()) : std::nullopt;
  Optimization optimization(run, breaking, false);
  return run.execute([&] {
    if (!optimization.find_optimum()) {
      run.summary().count = std::to_string(0);
      return;
    }
    const auto plan = run.make_plan(breaking, true);
    for (const Attempt& attempt : counting_strategy(run.options(), counted, run.brief_search(), plan)) {
      const std::optional<BigInteger> total = count_by(run, attempt);
      if (!total) continue;
      run.report().note_engine(attempt);
      if (*total > 0) run.summary().result = Result::satisfiable;
      run.summary().count = total->get_str();
      run.summary().exhausted = true;
      return;
    }
  });
}

}  // namespace mcssolve::solve
