// A sample is the solution of a random rank in the circuit that a count leaves behind, so it is exactly
// uniform.
#include <cassert>
#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "base/stop.hpp"
#include "queries/equilibria/count.hpp"
#include "queries/equilibria/queries.hpp"

namespace mcssolve::solve {
namespace {

using cdcl::Lit;

BigInteger random_below(const BigInteger& bound, Random& random) {
  const std::size_t bits = mpz_sizeinbase(bound.get_mpz_t(), 2);
  std::vector<std::uint64_t> words((bits + 63) / 64);
  BigInteger number = bound;
  while (number >= bound) {
    for (std::uint64_t& word : words) word = random.next();
    mpz_import(number.get_mpz_t(), words.size(), -1, sizeof(std::uint64_t), 0, 0, words.data());
    mpz_fdiv_r_2exp(number.get_mpz_t(), number.get_mpz_t(), bits);
  }
  return number;
}

void set_solution(const std::vector<cdcl::Var>& true_variables, std::vector<cdcl::Value>& values) {
  for (std::uint32_t var = 1; var < values.size() / 2; ++var) set_true(~Lit(cdcl::Var{var}), values);
  set_true(cdcl::true_lit, values);
  for (const cdcl::Var var : true_variables) {
    if (Lit(var).code() < values.size()) set_true(Lit(var), values);  // a count may add variables
  }
}

}  // namespace

Summary sample(Run& run, std::uint64_t draws, const OnBeliefState& on_equilibrium) {
  const Problem& problem = run.problem();
  const Query& query = run.query();
  return run.execute([&] {
    count::Circuit circuit;
    const count::Gate root = compile(run, circuit);
    if (root == count::Gate::none) return;
    Summary& summary = run.summary();
    summary.exhausted = false;
    const BigInteger total = circuit.count(root);
    const bool prints_hidden = problem.scope().projects && problem.scope().prints_all;
    std::vector<cdcl::Value> values(2 * std::size_t{run.theory().formula.variables()});
    Random random(query.seed);
    for (; summary.listed < draws && on_equilibrium; ++summary.listed) {
      throw_if_stopped(query.stop);
      set_solution(circuit.solution(root, random_below(total, random), query.stop), values);
      on_equilibrium(run.view().showing(prints_hidden ? run.completed(values, nullptr) : values));
    }
    summary.listed = draws;
    summary.exhausted = true;
  });
}

}  // namespace mcssolve::solve
