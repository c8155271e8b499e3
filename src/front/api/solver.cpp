#include <mcssolve/solver.hpp>
#include <memory>
#include <optional>
#include <ostream>
#include <utility>

#include "base/stop.hpp"
#include "base/stopwatch.hpp"
#include "front/api/access.hpp"
#include "queries/equilibria/queries.hpp"
#include "queries/problem/externals.hpp"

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
    const bool must_compile = !caches || (!query.externals.empty() && !switched);
    Statistics times;
    if (must_compile && was_stopped_in(query.stop, [&] { times = compile(query); }))
      return {.stopped = true, .bounds = {solve::priorities_of(detail::Access::ground(system), options)}};
    solve::Run run(*problem, *caches, query);
    for (auto& [name, value] : times) run.report().note(std::move(name), std::move(value));
    return ask(run);
  }

  Statistics compile(const Query& query) {
    const bool reads_imports =
        !options.root.empty() || options.project.interface || options.symmetry == Symmetry::local;
    const model::GroundSystem& ground = detail::Access::groundings(system).get(
        {reads_imports ? ground::Detail::imports : ground::Detail::equilibria}, query.stop);
    caches.reset();
    problem.reset();
    Stopwatch clock;
    if (!query.externals.empty() && !switched) switched.emplace(ground);
    problem.emplace(switched ? switched->system() : ground, options, settings, query.stop);
    caches.emplace(*problem, switched ? &*switched : nullptr);
    return {{"translation time", clock.lap()}};
  }

  System system;
  Options options;
  Settings settings;
  std::optional<solve::SwitchedExternals> switched;  // from the first query on that sets an external
  std::optional<solve::Problem> problem;
  std::optional<solve::Caches> caches;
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
  return state_->answer(query, [&](solve::Run& run) { return solve::list(run, on_equilibrium); });
}

Summary Solver::count(const Query& query) {
  return state_->answer(query,
                        [&](solve::Run& run) { return solve::count_equilibria(run, solve::Counted::all); });
}

Summary Solver::count_listed(const Query& query) {
  return state_->answer(
      query, [&](solve::Run& run) { return solve::count_equilibria(run, solve::Counted::listed); });
}

Summary Solver::shares(const OnShares& on_shares, const Query& query) {
  return state_->answer(query, [&](solve::Run& run) { return solve::shares(run, on_shares); });
}

Summary Solver::sample(std::uint64_t draws, const OnBeliefState& on_equilibrium, const Query& query) {
  return state_->answer(query, [&](solve::Run& run) { return solve::sample(run, draws, on_equilibrium); });
}

Summary Solver::brave(const OnBeliefState& on_consequences, const Query& query) {
  return state_->answer(query, [&](solve::Run& run) {
    return solve::consequences(run, solve::Consequence::brave, on_consequences);
  });
}

Summary Solver::cautious(const OnBeliefState& on_consequences, const Query& query) {
  return state_->answer(query, [&](solve::Run& run) {
    return solve::consequences(run, solve::Consequence::cautious, on_consequences);
  });
}

}  // namespace mcssolve
