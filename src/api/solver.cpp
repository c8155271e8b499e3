#include <mcssolve/diagnosis.hpp>
#include <mcssolve/solver.hpp>
#include <memory>
#include <ostream>
#include <utility>

#include "api/access.hpp"
#include "diagnosis/diagnosis.hpp"
#include "solve/queries.hpp"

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

struct Solver::State {
  State(System shared, const Options& options, const Settings& settings)
      : system(std::move(shared)), problem(detail::Access::ground(system), options, settings) {}

  System system;
  solve::Problem problem;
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
  return solve::list(state_->problem, query, on_equilibrium);
}

Summary Solver::count(const Query& query) {
  return solve::count(state_->problem, query, solve::Counted::all);
}

Summary Solver::count_listed(const Query& query) {
  return solve::count(state_->problem, query, solve::Counted::listed);
}

Summary Solver::brave(const OnBeliefState& on_consequences, const Query& query) {
  return solve::consequences(state_->problem, query, solve::Consequence::brave, on_consequences);
}

Summary Solver::cautious(const OnBeliefState& on_consequences, const Query& query) {
  return solve::consequences(state_->problem, query, solve::Consequence::cautious, on_consequences);
}

DiagnosisSummary diagnose(const System& system, const OnDiagnosis& on_diagnosis,
                          const OnExplanation& on_explanation, const DiagnosisOptions& options) {
  return diagnosis::diagnose(detail::Access::ground(system), on_diagnosis, on_explanation, options);
}

}  // namespace mcssolve
