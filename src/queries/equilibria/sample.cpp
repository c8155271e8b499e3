// Samples are drawn from the circuit that a count leaves behind.
#include <cassert>
#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "engines/count/sampler.hpp"
#include "queries/equilibria/count.hpp"
#include "queries/equilibria/queries.hpp"

namespace mcssolve::solve {
namespace {

using cdcl::Lit;

void set_solution(const std::vector<cdcl::Var>& true_variables, std::vector<cdcl::Value>& values) {
  for (std::uint32_t var = 1; var < values.size() / 2; ++var) set_true(~Lit(cdcl::Var{var}), values);
  set_true(cdcl::true_lit, values);
  for (const cdcl::Var var : true_variables) {
    if (Lit(var).code() < values.size()) set_true(Lit(var), values);  // a count may add variables
  }
}

void draw(Run& run, const count::Sampler& sampler, std::uint64_t draws, const OnBeliefState& on_equilibrium) {
  const Scope& scope = run.problem().scope();
  const bool prints_hidden = scope.projects && scope.prints_all;
  std::vector<cdcl::Value> values(2 * std::size_t{run.theory().formula.variables()});
  Random random(run.query().seed);
  for (std::uint64_t& listed = run.summary().listed; listed < draws; ++listed) {
    set_solution(sampler.draw(random), values);
    on_equilibrium(run.view().showing(prints_hidden ? run.completed(values, nullptr) : values));
  }
}

}  // namespace

Summary sample(Run& run, std::uint64_t draws, const OnBeliefState& on_equilibrium) {
  return run.execute([&] {
    count::Circuit circuit;
    if (const count::Gate root = compile(run, circuit).root; root != count::Gate::none) {
      if (on_equilibrium)
        draw(run, {circuit, root, run.problem().settings(), run.query().stop}, draws, on_equilibrium);
      run.summary().listed = draws;
    }
    run.summary().exhausted = true;
  });
}

}  // namespace mcssolve::solve
