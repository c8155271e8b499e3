// An atom is brave if it is possible, and cautious if its negation is not.
#include "cdcl/possible_literals.hpp"
#include "queries/solve/optimization.hpp"
#include "queries/solve/queries.hpp"
#include "queries/solve/run.hpp"

namespace mcssolve::solve {
namespace {

using cdcl::Lit;
using cdcl::PossibleLiterals;

void identify_symmetric(const Sbc& sbc, const std::vector<Lit>& literals, PossibleLiterals& possible) {
  for (const group::Permutation& generator : sbc.constraints().generators) {
    for (const group::Move move : generator) possible.identify(literals[move.from], literals[move.to]);
  }
}

bool find_possible_by(Run& run, const Attempt& attempt, const std::vector<Lit>& wanted,
                      PossibleLiterals& possible) {
  if (attempt.engine == Engine::decompose) {
    run.start_decomposition(attempt).find_possible(possible);
    return true;
  }
  const Search search = run.start_search(attempt);
  return cdcl::find_possible(search.solver, search.assumptions, wanted, possible, attempt.budget);
}

/// Detects the symmetries, and returns the literals to ask for.
std::vector<Lit> wanted_literals(Run& run, Consequence kind, PossibleLiterals& possible) {
  if (const auto sbc = run.detect(unseen_breaking(run.options())))
    identify_symmetric(*sbc, run.problem().translation().literals, possible);
  // The constraints may hide all but one literal of an orbit, so whole orbits are asked for.
  std::vector<Lit> wanted = run.problem().printed_literals();
  for (Lit& lit : wanted) lit = lit ^ (kind == Consequence::cautious);
  return possible.closure(wanted);
}

/// An optimum rests on the symmetries under which it was found, so those must then stay.
void find_consequences(Run& run, Consequence kind, bool keeps_symmetries, PossibleLiterals& possible) {
  const std::optional<Breaking> breaking = unseen_breaking(run.options());
  std::vector<Lit> wanted = wanted_literals(run, kind, possible);
  if (!keeps_symmetries && run.options().engine != Engine::decompose && run.may_widen()) {
    const Attempt opening{Engine::search, breaking, run.brief_search(), "it needed few steps"};
    if (find_possible_by(run, opening, wanted, possible)) {
      run.report().note_engine(opening);
      run.summary().exhausted = true;
      return;
    }
    // Constraints across contexts would tie together the parts of a plan.
    const std::optional<PlanProfile> plan = run.make_plan(breaking, false);
    run.widen(!plan || !plan->splits_search);
    wanted = wanted_literals(run, kind, possible);
  }

  for (const Attempt& attempt : consequences_strategy(run.options(), run.make_plan(breaking, false))) {
    if (!find_possible_by(run, attempt, wanted, possible)) continue;
    run.report().note_engine(attempt);
    run.summary().exhausted = true;
    return;
  }
}

}  // namespace

Summary consequences(Problem& problem, const Query& query, Consequence kind,
                     const OnBeliefState& on_consequences) {
  Run run(problem, query);
  std::optional<PossibleLiterals> possible;  // keeps what was found if a stop comes in between
  Optimization optimization(run, unseen_breaking(run.options()), true);
  Summary summary = run.execute([&] {
    if (!optimization.find_optimum()) return;
    possible.emplace(problem.translation().theory.formula.variables());
    find_consequences(run, kind, optimization.applies(), *possible);
  });
  if (!possible || !possible->any()) return summary;

  summary.result = Result::satisfiable;
  std::vector<cdcl::Value> values(2 * std::size_t{problem.translation().theory.formula.variables()});
  for (std::uint32_t code = 0; code < values.size(); ++code) {
    const Lit lit = Lit::from_code(code);
    const bool holds = kind == Consequence::brave ? possible->contains(lit) : !possible->contains(~lit);
    values[code] = holds ? cdcl::Value::yes : cdcl::Value::no;
  }
  if (on_consequences) on_consequences(problem.belief_state(values));
  return summary;
}

}  // namespace mcssolve::solve
