#include "ground/derive/components.hpp"

#include <algorithm>

#include "base/stop.hpp"
#include "base/strong_components.hpp"

namespace mcssolve::ground {
namespace {

/// The vertices are the predicates, then the entries, then the statements, then the written rules.
class Graph {
 public:
  Graph(std::span<const Statement> statements, const WrittenRules& written, const Domain& domain,
        const std::stop_token& stop)
      : statements_(statements), written_(written), domain_(domain), stop_(stop) {}

  [[nodiscard]] std::uint32_t of_entry(EntryId entry) const {
    const std::uint32_t predicate = domain_[entry].predicate;
    return predicate != no_index ? predicate : domain_.predicate_count() + index(entry);
  }
  [[nodiscard]] std::uint32_t of_statement(std::uint32_t i) const {
    return domain_.predicate_count() + domain_.size() + i;
  }
  [[nodiscard]] std::uint32_t of_written(std::uint32_t i) const {
    return of_statement(size32(statements_)) + i;
  }

  /// Edges lead from heads to rules, and from rules to what they need.
  [[nodiscard]] Lists<std::uint32_t> edges(bool positive_only) const {
    return Lists<std::uint32_t>::grouped(of_written(size32(written_.dependent())), [&](auto emit) {
      const auto head_edges = [&](std::uint32_t head, std::uint32_t rule) {
        emit(head, rule);
        if (!positive_only) emit(rule, head);  // keeps a rule and all its heads in one component
      };
      for (std::uint32_t i = 0; i < statements_.size(); ++i) {
        const Statement& statement = statements_[i];
        // Negation has no bearing on which instances a bridge rule has.
        const bool negation = !positive_only && statement.kind != RuleKind::bridge;
        for (const Literal& head : statement.heads) head_edges(head.predicate, of_statement(i));
        const auto need = [&](const Literal& literal) {
          if (literal.is_positive_atom() || (literal.is_atom && negation))
            emit(of_statement(i), literal.predicate);
        };
        for (const Literal& literal : statement.body) need(literal);
        if (positive_only) continue;
        for (const Aggregate& aggregate : statement.aggregates) for_each_literal(aggregate, need);
      }
      for (std::uint32_t i = 0; i < written_.dependent().size(); ++i) {
        throw_if_stopped(stop_);
        const model::Rule rule = written_[written_.dependent()[i]];
        for (const Atom head : rule.head) head_edges(of_atom(head), of_written(i));
        for (const model::Literal literal : rule.body) {
          if (!literal.negated() || !positive_only) emit(of_written(i), of_atom(literal.atom()));
        }
      }
    });
  }

  [[nodiscard]] std::vector<bool> feeding_statements() const {
    std::vector<bool> reached(of_written(size32(written_.dependent())));
    std::vector<std::uint32_t> open;
    const auto reach = [&](std::uint32_t vertex) {
      if (!reached[vertex]) open.push_back(vertex);
      reached[vertex] = true;
    };
    for (std::uint32_t i = 0; i < statements_.size(); ++i) {
      if (statements_[i].kind == RuleKind::bridge) reach(of_statement(i));
    }
    const auto needs = open.empty() ? Lists<std::uint32_t>() : edges(true);
    while (!open.empty()) {
      throw_if_stopped(stop_);
      const std::uint32_t vertex = open.back();
      open.pop_back();
      for (const std::uint32_t needed : needs[vertex]) reach(needed);
    }
    return {reached.begin() + of_statement(0), reached.begin() + of_written(0)};
  }

 private:
  [[nodiscard]] std::uint32_t of_atom(Atom atom) const { return of_entry(written_.entry(atom)); }

  std::span<const Statement> statements_;
  const WrittenRules& written_;
  const Domain& domain_;
  const std::stop_token& stop_;
};

}  // namespace

Components find_components(std::span<const Statement> statements, const WrittenRules& written,
                           const Domain& domain, const std::stop_token& stop) {
  const Graph graph(statements, written, domain, stop);
  const std::vector<std::uint32_t> component = strong_components(graph.edges(false), stop);
  const std::uint32_t count = *std::max_element(component.begin(), component.end()) + 1;
  Components result;
  result.predicates = Lists<std::uint32_t>::grouped(count, [&](auto emit) {
    for (std::uint32_t i = 0; i < domain.predicate_count(); ++i) emit(component[i], i);
  });
  result.lone_atoms = Lists<EntryId>::grouped(count, [&](auto emit) {
    for (std::uint32_t i = 0; i < domain.size(); ++i) {
      if (domain[EntryId{i}].predicate == no_index) emit(component[graph.of_entry(EntryId{i})], EntryId{i});
    }
  });
  result.statements = Lists<std::uint32_t>::grouped(count, [&](auto emit) {
    for (std::uint32_t i = 0; i < statements.size(); ++i) {
      if (!statements[i].heads.empty()) emit(component[graph.of_statement(i)], i);
    }
  });
  result.written_rules = Lists<model::RuleId>::grouped(count, [&](auto emit) {
    const auto& rules = written.dependent();
    for (std::uint32_t i = 0; i < rules.size(); ++i) emit(component[graph.of_written(i)], rules[i]);
  });
  result.of_predicate.assign(component.begin(), component.begin() + domain.predicate_count());
  result.feeds_bridge = graph.feeding_statements();
  return result;
}

}  // namespace mcssolve::ground
