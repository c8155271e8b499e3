#include "cdcl/totalizer.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace mcssolve::cdcl {
namespace {

/// The sum of some terms, in a binary tree of such sums.
struct Sum {
  std::vector<Weight> values;  // those it can take, ascending from 0; the last may stand for all greater ones
  std::vector<Lit> reaches;    // for each value, and then `false_lit`
};

std::vector<Weight> sums_of(const Sum& left, const Sum& right, Weight cap) {
  std::vector<Weight> values;
  for (const Weight a : left.values) {
    for (const Weight b : right.values) values.push_back(std::min(a + b, cap));
  }
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

void define(Formula& formula, Sum& sum, const Sum& left, const Sum& right) {
  sum.reaches = {true_lit};
  while (sum.reaches.size() < sum.values.size()) {
    const Lit lower = sum.reaches.back();
    sum.reaches.push_back(formula.add_variable());
    formula.add_clause({~sum.reaches.back(), lower});
  }
  sum.reaches.push_back(false_lit);
  for (std::size_t a = 0; a < left.values.size(); ++a) {
    for (std::size_t b = 0; b < right.values.size(); ++b) {
      const Weight value = std::min(left.values[a] + right.values[b], sum.values.back());
      const auto place = static_cast<std::size_t>(
          std::lower_bound(sum.values.begin(), sum.values.end(), value) - sum.values.begin());
      formula.add_clause({~left.reaches[a], ~right.reaches[b], sum.reaches[place]});
      formula.add_clause({left.reaches[a + 1], right.reaches[b + 1], ~sum.reaches[place + 1]});
    }
  }
}

}  // namespace

bool add_totalizer(Formula& formula, std::span<const Term> terms, Weight bound, std::uint64_t most_clauses) {
  // A term of full weight satisfies the constraint alone, and stays outside the sum.
  std::vector<Lit> clause;
  for (; !terms.empty() && terms.front().weight >= bound; terms = terms.subspan(1))
    clause.push_back(terms.front().lit);
  Weight total = 0;
  for (const Term& term : terms) total += term.weight;
  if (total < bound) return false;

  // It counts the true or the false terms, whichever settle the matter sooner.
  const bool count_false = total - bound + 1 < bound;
  const Weight cap = count_false ? total - bound + 1 : bound;
  std::vector<Sum> sums;
  for (const Term& term : terms)
    sums.push_back({{0, std::min(term.weight, cap)}, {true_lit, term.lit ^ count_false, false_lit}});
  std::uint64_t clauses = 0;
  for (std::size_t left = 0; left + 1 < sums.size(); left += 2) {
    clauses += 2 * sums[left].values.size() * sums[left + 1].values.size();
    if (clauses > most_clauses) return false;
    sums.push_back({sums_of(sums[left], sums[left + 1], cap), {}});
  }
  for (std::size_t node = terms.size(), left = 0; node < sums.size(); ++node, left += 2)
    define(formula, sums[node], sums[left], sums[left + 1]);
  clause.push_back(sums.back().reaches[sums.back().values.size() - 1] ^ count_false);
  formula.add_clause(clause);
  return true;
}

}  // namespace mcssolve::cdcl
