#include "language/ground/derive/dependencies.hpp"

#include <algorithm>

#include "base/stop.hpp"

namespace mcssolve::ground {

Dependencies::Dependencies(const std::vector<Statement>& statements, const WrittenRules& written,
                           const Domain& domain, const std::stop_token& stop)
    : statements_(statements), written_(written), domain_(domain), stop_(stop) {
  for (std::uint32_t id = domain.part_start().entries; id < domain.size(); ++id) {
    if (domain[EntryId{id}].predicate == no_index) lone_atoms_.push_back(EntryId{id});
  }
}

std::uint32_t Dependencies::of_atom(Atom atom) const {
  const EntryId entry = domain_.entry(atom);
  if (domain_[entry].predicate != no_index) return domain_[entry].predicate;
  return of_lone_atom(static_cast<std::uint32_t>(
      std::lower_bound(lone_atoms_.begin(), lone_atoms_.end(), entry) - lone_atoms_.begin()));
}

Lists<std::uint32_t> Dependencies::all_edges() const {
  return Lists<std::uint32_t>::grouped(size(), [&](auto emit) {
    const auto join = [&](std::uint32_t head, std::uint32_t rule) {
      emit(head, rule);
      emit(rule, head);
    };
    for (std::uint32_t i = 0; i < statements_.size(); ++i) {
      const Statement& statement = statements_[i];
      // Unless facts cross it, negation has no bearing on the instances of a bridge rule.
      const bool heeds_negation = statement.carries_facts || statement.kind != RuleKind::bridge;
      for (const Literal& head : statement.heads) join(head.predicate, of_statement(i));
      for_each_premise(statement, [&](const Literal& literal) {
        if (literal.is_positive_atom() || (literal.is_atom && heeds_negation))
          emit(of_statement(i), literal.predicate);
      });
    }
    for (std::uint32_t i = 0; i < written_.dependent().size(); ++i) {
      throw_if_stopped(stop_);
      const model::Rule rule = written_[written_.dependent()[i]];
      for (const Atom head : rule.head) join(of_atom(head), of_written(i));
      for (const model::Literal literal : rule.body) {
        if (is_new(literal.atom())) emit(of_written(i), of_atom(literal.atom()));
      }
    }
  });
}

Lists<std::uint32_t> Dependencies::positive_edges(
    const Follows& follows, const std::function<bool(std::uint32_t)>& follows_written) const {
  return Lists<std::uint32_t>::grouped(size(), [&](auto emit) {
    for (std::uint32_t i = 0; i < statements_.size(); ++i) {
      const Statement& statement = statements_[i];
      const auto need = [&](const Literal& literal, bool in_aggregate) {
        if (literal.is_positive_atom() && follows(statement, literal, in_aggregate))
          emit(of_statement(i), literal.predicate);
      };
      for (const Literal& head : statement.heads) emit(head.predicate, of_statement(i));
      for (const Literal& literal : statement.body) need(literal, false);
      for (const Aggregate& aggregate : statement.aggregates) {
        for_each_literal(aggregate, [&](const Literal& literal) { need(literal, true); });
      }
    }
    for (std::uint32_t i = 0; i < written_.dependent().size(); ++i) {
      throw_if_stopped(stop_);
      const model::Rule rule = written_[written_.dependent()[i]];
      if (written_.always_derives(rule) || !follows_written(i)) continue;
      for (const Atom head : rule.head) emit(of_atom(head), of_written(i));
      for (const model::Literal literal : rule.body) {
        if (!literal.negated() && is_new(literal.atom())) emit(of_written(i), of_atom(literal.atom()));
      }
    }
  });
}

}  // namespace mcssolve::ground
