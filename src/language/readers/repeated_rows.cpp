#include "language/readers/repeated_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/index.hpp"

namespace mcssolve::readers {

void RepeatedRows::add_table(model::Symbol predicate, std::uint32_t arity, std::uint32_t file,
                             std::vector<Fact> facts) {
  // New atoms get rising symbols, so most tables are sorted as they come.
  if (!std::ranges::is_sorted(facts, {}, &Fact::atom)) std::ranges::stable_sort(facts, {}, &Fact::atom);
  Repetition repetition{predicate, arity, {}, {file, no_index}, 0};
  for (std::size_t i = 1; i < facts.size(); ++i) {
    if (facts[i].atom != facts[i - 1].atom) continue;
    ++repetition.merged_rows;
    if (facts[i].offset > repetition.again.offset) continue;
    repetition.first = {file, facts[i - 1].offset};
    repetition.again = {file, facts[i].offset};
  }
  if (repetition.merged_rows > 0) repetitions_.push_back(repetition);
}

RepeatedRows::Node RepeatedRows::node_of(const Argument& argument) {
  const auto [entry, is_new] = arguments_.emplace(argument, size32(origins_));
  if (is_new) origins_.emplace_back();
  return entry->second;
}

/// Visits the node and the term of each argument, in each alternative of a pool.
template <class Visit>
void RepeatedRows::for_each_argument(const syntax::Term& atom, Visit visit) {
  for (std::uint32_t i = 0; i < atom.operands.size(); ++i) {
    if (atom.kind == syntax::TermKind::function) {
      visit(node_of({atom.symbol, size32(atom.operands), i}), atom.operands[i]);
    } else {
      for_each_argument(atom.operands[i], visit);
    }
  }
}

/// The variables of a statement are the nodes from `variables` on.
void RepeatedRows::add_premise(const syntax::Literal& premise, Node variables) {
  if (premise.is_positive_atom()) {
    for_each_argument(premise.term, [&](Node argument, const syntax::Term& term) {
      for_each_variable(term, [&](std::uint32_t each) { origins_[variables + each].push_back(argument); });
    });
  }
  if (premise.is_atom || premise.relation != syntax::Relation::equal) return;
  const auto assign = [&](const syntax::Term& target, const syntax::Term& value) {
    if (target.kind != syntax::TermKind::variable) return;
    std::vector<Node>& origins = origins_[variables + target.variable];
    for_each_variable(value, [&](std::uint32_t each) { origins.push_back(variables + each); });
  };
  assign(premise.term, premise.right);
  assign(premise.right, premise.term);
}

void RepeatedRows::add_sum(const syntax::Term& weight, std::span<const syntax::Literal> condition,
                           Node variables) {
  for_each_variable(weight, [&](std::uint32_t each) { weights_.push_back(variables + each); });
  for (const syntax::Literal& literal : condition) {
    if (literal.is_positive_atom())
      for_each_argument(literal.term, [&](Node node, const syntax::Term&) { ranged_over_.push_back(node); });
  }
}

void RepeatedRows::add_flows(const syntax::Statement& statement) {
  const Node variables = size32(origins_);
  origins_.resize(origins_.size() + statement.variables.size());
  const auto add_head = [&](const syntax::Literal& head) {
    if (!head.is_positive_atom()) return;
    for_each_argument(head.term, [&](Node argument, const syntax::Term& term) {
      for_each_variable(term, [&](std::uint32_t each) { origins_[argument].push_back(variables + each); });
    });
  };
  const auto add_sums = [&](const syntax::Aggregate& aggregate) {
    if (aggregate.kind != syntax::AggregateKind::sum && aggregate.kind != syntax::AggregateKind::positive_sum)
      return;
    for (const syntax::Element& element : aggregate.elements) {
      if (!element.tuple.empty()) add_sum(element.tuple.front(), element.condition, variables);
    }
  };
  for (const syntax::Literal& head : statement.heads) add_head(head);
  for_each_premise(statement, [&](const syntax::Literal& premise) { add_premise(premise, variables); });
  for (const syntax::Element& element : statement.choice.elements) {
    if (element.head) add_head(*element.head);
    for (const syntax::Literal& premise : element.condition) add_premise(premise, variables);
  }
  add_sums(statement.choice);
  for (const syntax::Aggregate& aggregate : statement.aggregates) add_sums(aggregate);
  if (statement.purpose == syntax::Purpose::cost) add_sum(statement.terms.front(), statement.body, variables);
}

std::vector<bool> RepeatedRows::summed_nodes() const {
  std::vector<bool> summed(origins_.size());
  std::vector<Node> open = weights_;
  while (!open.empty()) {
    const Node node = open.back();
    open.pop_back();
    if (summed[node]) continue;
    summed[node] = true;
    open.insert(open.end(), origins_[node].begin(), origins_[node].end());
  }
  for (const Node node : ranged_over_) summed[node] = true;
  return summed;
}

void RepeatedRows::warn(source::Sources& sources) const {
  if (repetitions_.empty()) return;
  const std::vector<bool> summed = summed_nodes();
  for (const Repetition& repetition : repetitions_) {
    const auto begin = arguments_.lower_bound({repetition.predicate, repetition.arity, 0});
    const auto end = arguments_.lower_bound({repetition.predicate, repetition.arity, repetition.arity});
    if (std::none_of(begin, end, [&](const auto& argument) { return summed[argument.second]; })) continue;
    const std::uint32_t others = repetition.merged_rows - 1;
    sources.warn(repetition.again,
                 fmt::format("this row gives the same fact as row {}, so a sum counts it once{}; if each row "
                             "is to count, also read a column that tells them apart",
                             sources.locate(repetition.first).line,
                             others == 0 ? "" : fmt::format(", and likewise {} more", others)));
  }
}

}  // namespace mcssolve::readers
