#include "language/ground/emit/tracing_sink.hpp"

#include <algorithm>
#include <cstdint>
#include <span>

namespace mcssolve::ground {

/// A fact needs just one instance in a trace, and that must rest on facts that were found before it.
bool TracingSink::is_superfluous(const Statement& statement) {
  if (writer_.heads().size() != 1 || statement.kind == RuleKind::choice || !statement.aggregates.empty())
    return false;
  const EntryId head = writer_.heads().front();
  if (domain_[head].truth != Truth::yes || !domain_.predicate(domain_[head].predicate).is_asp()) return false;
  const std::span<const std::uint32_t> ranks = truths_.ranks();
  has_reason_.resize(ranks.size());
  const auto precedes = [&](GroundLiteral literal) {
    if (literal.sign == Sign::negative) return domain_[literal.entry].truth == Truth::no;
    return domain_[literal.entry].truth == Truth::yes && ranks[index(literal.entry)] < ranks[index(head)];
  };
  if (has_reason_[index(head)] || !std::ranges::all_of(writer_.body(), precedes)) return true;
  has_reason_[index(head)] = true;
  return false;
}

void TracingSink::emit(const StatementPlan& plan, const Treatment& treatment) {
  const Statement& statement = *plan.statement;
  // A constraint that negates a fact is no reason for anything, but a rule that does explains why its head is
  // false.
  writer_.for_each(plan, statement.heads.empty() ? JoinMode::unrefuted : mode_, treatment, [&] {
    if (!writer_.ground() || is_superfluous(statement)) return;
    body_.assign(writer_.body().begin(), writer_.body().end());
    instances_.append_assigning_facts(body_);
    // The aggregates can hold, so they are ground again with their settled literals.
    writer_.forget_aggregates();
    for (std::uint32_t i = 0; i < statement.aggregates.size(); ++i)
      writer_.ground_aggregate(
          i, statement.aggregates[i].kind == AggregateKind::disjunction ? JoinMode::simplify : mode_);
    writer_.write_simplified(body_);
  });
}

}  // namespace mcssolve::ground
