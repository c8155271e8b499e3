// The shares of all atoms come from one pass down the circuit that a count leaves behind.
#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "base/stop.hpp"
#include "queries/equilibria/count.hpp"
#include "queries/equilibria/queries.hpp"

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

/// Writing a long number in decimal takes longer than finding it, and many atoms have the same share.
class Decimals {
 public:
  std::string of(const BigInteger& number) {
    if (mpz_size(number.get_mpz_t()) < 4) return number.get_str();
    if (digits_ > Settings::most_remembered_digits) *this = Decimals();
    const auto [entry, is_new] = known_.try_emplace(number);
    if (is_new) {
      entry->second = number.get_str();
      digits_ += entry->second.size();
    }
    return entry->second;
  }

 private:
  std::map<BigInteger, std::string> known_;
  std::size_t digits_ = 0;
};

/// `true_counts` is indexed by variable.
void report_shares(Run& run, const std::vector<BigInteger>& true_counts, const BigInteger& total,
                   const OnShares& on_shares) {
  const Problem& problem = run.problem();
  std::vector<Share> shares;
  Decimals decimals;
  for (const model::ContextId context : problem.scope().contexts) {
    shares.clear();
    for (const BeliefView::Printed& atom : run.view().printed(context)) {
      throw_if_stopped(run.query().stop);
      if (!atom.projected) continue;
      const BigInteger& when_true = atom.lit.constant() ? total : true_counts[index(atom.lit.var())];
      const BigInteger count = atom.lit.negated() ? total - when_true : when_true;
      if (count > 0) shares.push_back({atom.text, decimals.of(count), fraction_of(count, total)});
    }
    on_shares(problem.system().data().context_names[index(context)], shares);
  }
}

}  // namespace

Summary shares(Run& run, const OnShares& on_shares) {
  const Problem& problem = run.problem();
  return run.execute([&] {
    count::Circuit circuit;
    const auto [root, total] = compile(run, circuit);
    if (root != count::Gate::none && on_shares) {
      std::vector<bool> wanted(problem.theory().formula.variables());
      for (const cdcl::Lit lit : problem.printed_literals()) wanted[index(lit.var())] = true;
      report_shares(run, circuit.shares(root, wanted, run.query().stop), total, on_shares);
    }
    run.summary().exhausted = true;
  });
}

}  // namespace mcssolve::solve
