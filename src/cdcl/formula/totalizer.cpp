#include "cdcl/formula/totalizer.hpp"

#include <algorithm>
#include <cassert>

#include "base/make_set.hpp"

namespace mcssolve::cdcl {

std::size_t Totalizer::Node::position(Weight value) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(values, value) - values.begin());
}

Totalizer::Totalizer(std::span<const WeightedLit> terms, Outputs outputs)
    : outputs_(outputs), leaves_(terms.size()) {
  assert(!terms.empty());
  for (const WeightedLit& term : terms) nodes_.push_back({{0, term.weight}, {true_lit, term.lit}});
  nodes_.resize(2 * leaves_ - 1);
}

void Totalizer::add_outputs(Node& sum, const Node& left, const Node& right, Weight bound,
                            Formula& formula) const {
  std::vector<Weight> values;
  for (const Weight a : left.values) {
    for (std::size_t b = right.position(last_bound_ - a + 1); b < right.values.size(); ++b)
      values.push_back(std::min(a + right.values[b], bound));
  }
  make_set(values);
  for (const Weight value : values) {
    const Lit output = formula.add_variable();
    formula.add_clause({~output, sum.outputs.back()});
    sum.values.push_back(value);
    sum.outputs.push_back(output);
  }
}

/// For the pairs of values whose sum is from the last bound on. The others have their clauses.
void Totalizer::add_clauses(const Node& sum, const Node& left, const Node& right, Weight bound,
                            Formula& formula) const {
  for (std::size_t a = 0; a < left.values.size(); ++a) {
    for (std::size_t b = right.position(last_bound_ - left.values[a]); b < right.values.size(); ++b) {
      const Weight value = std::min(left.values[a] + right.values[b], bound);
      const std::size_t place = sum.position(value);
      if (value > last_bound_) formula.add_clause({~left.outputs[a], ~right.outputs[b], sum.outputs[place]});
      if (value == bound) break;  // greater values on the right imply this one
      if (outputs_ == Outputs::defined)
        formula.add_clause({left.output(a + 1), right.output(b + 1), ~sum.output(place + 1)});
    }
  }
}

std::optional<Lit> Totalizer::at_least(Weight bound, Formula& formula, std::uint64_t most_clauses) {
  assert(bound > last_bound_);
  std::uint64_t clauses = 0;
  for (std::size_t parent = leaves_, child = 0; parent < nodes_.size(); ++parent, child += 2) {
    const Node& left = nodes_[child];
    const Node& right = nodes_[child + 1];
    clauses += 2 * left.values.size() * right.values.size();
    if (clauses > most_clauses) return std::nullopt;
    add_outputs(nodes_[parent], left, right, bound, formula);
    add_clauses(nodes_[parent], left, right, bound, formula);
  }
  last_bound_ = bound;
  return nodes_.back().output(nodes_.back().position(bound));
}

bool add_totalized(Formula& formula, std::span<const WeightedLit> terms, Weight bound,
                   std::uint64_t most_clauses) {
  // A term of full weight satisfies the constraint alone, and stays outside the sum.
  std::vector<Lit> clause;
  for (; !terms.empty() && terms.front().weight >= bound; terms = terms.subspan(1))
    clause.push_back(terms.front().lit);
  Weight total = 0;
  for (const WeightedLit& term : terms) total += term.weight;
  if (total < bound) return false;

  // It counts the true or the false terms, whichever settle the matter sooner.
  const Weight too_much = total - bound + 1;
  const bool counts_false = too_much < bound;
  std::vector<WeightedLit> counted(terms.begin(), terms.end());
  for (WeightedLit& term : counted) term.lit = term.lit ^ counts_false;
  const std::optional<Lit> reached = Totalizer(counted, Totalizer::Outputs::defined)
                                         .at_least(std::min(bound, too_much), formula, most_clauses);
  if (!reached) return false;
  clause.push_back(*reached ^ counts_false);
  formula.add_clause(clause);
  return true;
}

}  // namespace mcssolve::cdcl
