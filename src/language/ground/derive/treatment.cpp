#include "language/ground/derive/treatment.hpp"

#include <algorithm>

#include "base/stop.hpp"

namespace mcssolve::ground {
namespace {

bool touches_other_logic(const Statement& statement, const Domain& domain) {
  bool found = false;
  const auto check = [&](const Literal& literal) {
    found = found || (literal.is_atom && !domain.predicate(literal.predicate).is_asp());
  };
  std::for_each(statement.heads.begin(), statement.heads.end(), check);
  for_each_premise(statement, check);
  return found;
}

/// The statements from which these can be reached through positive atoms, themselves included.
std::vector<bool> feeders(const Dependencies& graph, std::vector<bool> fed) {
  if (std::find(fed.begin(), fed.end(), true) == fed.end()) return fed;
  const Statement* const first = graph.statements().data();
  const auto follows = [&](const Statement& statement, const Literal& literal, bool in_aggregate) {
    const bool reads = fed[static_cast<std::size_t>(&statement - first)] && reads_contexts(statement);
    return literal.role != Role::membership && (!in_aggregate || reads);
  };
  const Lists<std::uint32_t> needs = graph.positive_edges(follows, [](std::uint32_t) { return true; });
  std::vector<bool> reached(graph.size());
  std::vector<std::uint32_t> open;
  const auto reach = [&](std::uint32_t vertex) {
    if (!reached[vertex]) open.push_back(vertex);
    reached[vertex] = true;
  };
  for (std::uint32_t i = 0; i < fed.size(); ++i) {
    if (fed[i]) reach(graph.of_statement(i));
  }
  while (!open.empty()) {
    throw_if_stopped(graph.stop());
    const std::uint32_t vertex = open.back();
    open.pop_back();
    for (const std::uint32_t needed : needs[vertex]) reach(needed);
  }
  return {reached.begin() + graph.of_statement(0), reached.end()};
}

}  // namespace

std::vector<Treatment> choose_treatments(const Dependencies& graph, const Components& components,
                                         std::span<const UnguardedCycle> unguarded, const Draft& draft,
                                         const Request& request) {
  const std::vector<Statement>& statements = graph.statements();
  std::vector<Treatment> treatments(statements.size());
  std::vector<bool> fed(statements.size());
  for (std::uint32_t i = 0; i < statements.size(); ++i) {
    const Statement& statement = statements[i];
    if (statement.purpose == Purpose::member || statement.purpose == Purpose::alias ||
        !reads_contexts(statement))
      continue;
    const bool other_logic = touches_other_logic(statement, graph.domain());
    // The heads that aspif does not expect get a warning, which needs their rules.
    const bool adds_to_aspif = !statement.heads.empty() && draft.is_compiled(statement.heads.front().context);
    treatments[i].keeps_imports = other_logic || adds_to_aspif || request.detail != Detail::equilibria;
    fed[i] = other_logic || request.detail != Detail::equilibria;
  }
  for (const UnguardedCycle& cycle : unguarded) {
    for (const std::uint32_t statement : cycle.statements) fed[statement] = true;
  }
  const std::vector<bool> feeds = feeders(graph, std::move(fed));

  for (std::uint32_t i = 0; i < statements.size(); ++i) {
    const Statement& statement = statements[i];
    if (statement.heads.empty()) continue;
    const std::uint32_t head = statement.heads.front().predicate;
    const auto is_recursive = [&](std::uint32_t predicate) {
      return components.of_predicate[predicate] == components.of_predicate[head];
    };
    Treatment& treatment = treatments[i];
    treatment.growth = growth_of(statement, is_recursive);
    // For a diagnosis, the graph lacks the bridge rules without variables.
    treatment.may_recur = request.grounded && !request.carries_facts();
    for (const Aggregate& aggregate : statement.aggregates) {
      for_each_literal(aggregate, [&](const Literal& literal) {
        // The atoms of a disjunction are heads too, which may lie in other components.
        if (aggregate.kind == AggregateKind::disjunction ||
            (literal.is_positive_atom() && is_recursive(literal.predicate)))
          treatment.may_recur = true;
      });
    }
    // Only negation may end a recursion that makes new terms.
    const bool shows_obstacles =
        request.tracing == Tracing::all && statement.purpose == Purpose::rule && statement.aggregates.empty();
    treatment.ignores_negation = (feeds[i] || shows_obstacles || !graph.domain().predicate(head).is_asp()) &&
                                 treatment.growth != Growth::unbounded;
  }
  return treatments;
}

}  // namespace mcssolve::ground
