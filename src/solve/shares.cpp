// The shares of all atoms come from one pass down the circuit that a count leaves behind.
#include <cmath>
#include <string>
#include <vector>

#include "base/stop.hpp"
#include "solve/count.hpp"
#include "solve/queries.hpp"

namespace mcssolve::solve {
namespace {

/// Either may be too large for a double.
double fraction_of(const BigInteger& part, const BigInteger& whole) {
  long part_exponent = 0;
  long whole_exponent = 0;
  const double ratio =
      mpz_get_d_2exp(&part_exponent, part.get_mpz_t()) / mpz_get_d_2exp(&whole_exponent, whole.get_mpz_t());
  return std::scalbln(ratio, part_exponent - whole_exponent);
}

/// `true_counts` is indexed by variable.
void report_shares(const Problem& problem, const std::vector<BigInteger>& true_counts,
                   const BigInteger& total, const OnShares& on_shares, const std::stop_token& stop) {
  std::vector<Share> shares;
  for (const model::ContextId context : problem.scope().contexts) {
    shares.clear();
    for (const BeliefView::Printed& atom : problem.view().printed(context)) {
      throw_if_stopped(stop);
      if (!atom.projected) continue;
      const BigInteger& when_true = atom.lit.constant() ? total : true_counts[index(atom.lit.var())];
      const BigInteger count = atom.lit.negated() ? total - when_true : when_true;
      if (count > 0) shares.push_back({atom.text, count.get_str(), fraction_of(count, total)});
    }
    on_shares(problem.system().data().context_names[index(context)], shares);
  }
}

}  // namespace

Summary shares(Problem& problem, const Query& query, const OnShares& on_shares) {
  Run run(problem, query);
  Optimization optimization(run, std::nullopt, false);
  return run.execute([&] {
    count::Circuit circuit;
    const count::Gate root = compile(run, optimization, circuit);
    if (root == count::Gate::none || !on_shares) return;
    run.summary().exhausted = false;
    std::vector<bool> wanted(problem.translation().theory.formula.variables());
    for (const cdcl::Lit lit : problem.printed_literals()) wanted[index(lit.var())] = true;
    report_shares(problem, circuit.shares(root, wanted, query.stop), circuit.count(root), on_shares,
                  query.stop);
    run.summary().exhausted = true;
  });
}

}  // namespace mcssolve::solve
