#include "queries/why/why.hpp"

#include <fmt/format.h>

#include <mcssolve/errors.hpp>

#include "language/syntax/assumptions.hpp"
#include "queries/diagnosis/switches.hpp"
#include "queries/equilibria/queries.hpp"
#include "queries/problem/problem.hpp"
#include "queries/why/steps.hpp"

namespace mcssolve::why {

Subject::Subject(const model::GroundSystem& traced, std::vector<model::ContextId> contexts)
    : traced_(traced) {
  scope_.contexts = std::move(contexts);
  if (scope_.contexts.size() < traced.context_count())
    restricted_.emplace(diagnosis::only_contexts(traced, scope_.contexts));
}

Derivation derive(const Subject& subject, std::string_view atom, const WhyOptions& options,
                  const Settings& settings) {
  const model::GroundSystem& system = subject.system();
  solve::AssumedAtoms atoms(system, subject.scope(), nullptr);
  const std::vector<syntax::Assumption> asked = atoms.parse(atom);
  if (asked.size() != 1 || asked.front().negated)
    throw UsageError(fmt::format("a derivation is of one atom, such as (c:a), not of '{}'", atom));
  const bool assumes = !atoms.parse(options.assume).empty();
  const std::string assume = assumes ? fmt::format("{}, {}", atom, options.assume) : std::string(atom);
  Derivation derivation;
  const solve::Assumed assumed = atoms.resolve(assume, "", derivation.warnings);

  const solve::Problem problem(system, {.optimize = options.optimize}, settings, options.stop);
  solve::Caches caches(problem);
  const Query query{.limit = 1, .stop = options.stop};
  solve::Run run(problem, caches, query, assumed);
  std::vector<cdcl::Value> values;
  const auto keep = [&](const BeliefState&) {
    for (const cdcl::Lit lit : problem.translation().literals)
      values.push_back(caches.view.values()[lit.code()]);
  };
  const Summary summary = solve::list(run, keep);
  derivation.result = summary.result;
  derivation.stopped = summary.stopped;
  if (summary.listed > 0)
    derivation.steps = Steps(system, std::move(values)).towards({assumed.literals.front().atom()});
  return derivation;
}

}  // namespace mcssolve::why
