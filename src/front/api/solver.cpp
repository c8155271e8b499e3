#include <mcssolve/diagnosis.hpp>
#include <mcssolve/solver.hpp>
#include <memory>
#include <ostream>
#include <utility>

#include "front/api/access.hpp"
#include "queries/solve/externals.hpp"
#include "queries/solve/queries.hpp"

namespace mcssolve {

std::ostream& operator<<(std::ostream& out, const BeliefState& state) {
  const char* between_contexts = "";
  for (std::size_t context = 0; context < state.contexts().size(); ++context) {
    if (!state.evaluated(context)) continue;
    out << std::exchange(between_contexts, "  ") << state.contexts()[context] << ": {";
    const char* between_atoms = "";
    for (const std::string_view atom : state.beliefs(context))
      out << std::exchange(between_atoms, ", ") << atom;
    out << '}';
  }
  return out;
}

/// A problem is set up at the first query, since it may need another grounding, which takes a stop.
struct Solver::State {
  State(System shared, Options chosen, const Settings& thresholds)
      : system(std::move(shared)), options(std::move(chosen)), settings(thresholds) {
    solve::check_options(detail::Access::ground(system), options);
  }

  template <class Ask>
  Summary answer(const Query& query, Ask ask) {
    const bool reads_imports =
        !options.root.empty() || options.project.interface || options.symmetry == Symmetry::local;
    const model::GroundSystem* ground = nullptr;
    try {
      ground = &detail::Access::groundings(system).get(
          {reads_imports ? ground::Detail::imports : ground::Detail::equilibria}, query.stop);
    } catch (const Stopped&) {
      return {.stopped = true};
    }
    if (!query.externals.empty() && !switched) {
      problem.reset();
      switched.emplace(*ground);
    }
    if (!problem)
      problem.emplace(switched ? switched->system() : *ground, options, settings,
                      switched ? &*switched : nullptr);
    return ask(*problem);
  }

  System system;
  Options options;
  Settings settings;
  std::optional<solve::SwitchedExternals> switched;  // from the first query on that sets an external
  std::optional<solve::Problem> problem;
};

Solver::Solver(const System& system, const Options& options)
    : Solver(detail::Access::make_solver(system, options, Settings())) {}
Solver::Solver(std::unique_ptr<State> state) : state_(std::move(state)) {}

Solver detail::Access::make_solver(const System& system, const Options& options, const Settings& settings) {
  return Solver(std::make_unique<Solver::State>(system, options, settings));
}
Solver::Solver(Solver&&) noexcept = default;
Solver& Solver::operator=(Solver&&) noexcept = default;
Solver::~Solver() = default;

Summary Solver::solve(const OnBeliefState& on_equilibrium, const Query& query) {
  return state_->answer(query,
                        [&](solve::Problem& problem) { return solve::list(problem, query, on_equilibrium); });
}

Summary Solver::count(const Query& query) {
  return state_->answer(query, [&](solve::Problem& problem) {
    return solve::count_equilibria(problem, query, solve::Counted::all);
  });
}

Summary Solver::count_listed(const Query& query) {
  return state_->answer(query, [&](solve::Problem& problem) {
    return solve::count_equilibria(problem, query, solve::Counted::listed);
  });
}

Summary Solver::shares(const OnShares& on_shares, const Query& query) {
  return state_->answer(query,
                        [&](solve::Problem& problem) { return solve::shares(problem, query, on_shares); });
}

Summary Solver::sample(std::uint64_t draws, const OnBeliefState& on_equilibrium, const Query& query) {
  return state_->answer(
      query, [&](solve::Problem& problem) { return solve::sample(problem, query, draws, on_equilibrium); });
}

Summary Solver::brave(const OnBeliefState& on_consequences, const Query& query) {
  return state_->answer(query, [&](solve::Problem& problem) {
    return solve::consequences(problem, query, solve::Consequence::brave, on_consequences);
  });
}

Summary Solver::cautious(const OnBeliefState& on_consequences, const Query& query) {
  return state_->answer(query, [&](solve::Problem& problem) {
    return solve::consequences(problem, query, solve::Consequence::cautious, on_consequences);
  });
}

}  // namespace mcssolve
