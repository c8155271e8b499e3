#include "language/ground/derive/classical.hpp"

#include <algorithm>

#include "language/ground/rewrite/extractor.hpp"

namespace mcssolve::ground {
namespace {

class ClassicalSeeder {
 public:
  ClassicalSeeder(JoinPlanner& planner, std::vector<bool> in_heads)
      : planner_(planner), in_heads_(std::move(in_heads)) {}

  void add(const Statement& statement) {
    Statement frame = statement;
    frame.purpose = Purpose::seed;
    frame.heads.clear();
    const std::vector<bool> global = global_variables(statement);
    frame.terms.clear();
    if (statement.purpose == Purpose::cost && statement.variables.size() == statement.context_variables)
      mention_as_written(frame);
    for (const Literal& literal : statement.body) mention(frame, global, literal, {});
    for (const Aggregate& aggregate : statement.aggregates) {
      for (const Element& element : aggregate.elements) {
        for (const Literal& literal : element.condition) mention(frame, global, literal, element.condition);
        for (std::vector<Literal> condition : element.alternatives) {
          const Literal head = condition.front();
          condition.erase(condition.begin());
          condition.insert(condition.end(), element.condition.begin(), element.condition.end());
          mention(frame, global, head, condition, true);
        }
      }
    }
  }

  std::vector<Statement> seeds() && { return std::move(seeds_); }

 private:
  [[nodiscard]] bool is_headless(const Literal& literal) const {
    return literal.is_positive_atom() && literal.role == Role::own && !in_heads_[literal.predicate];
  }

  /// A weak constraint without variables mentions its atoms whatever its body is, as such a rule does.
  void mention_as_written(const Statement& frame) {
    for (const Literal& literal : frame.body) {
      if (!literal.is_positive_atom() || literal.role != Role::own) continue;
      Statement& seed = seeds_.emplace_back(frame);
      seed.heads = {literal};
      seed.aggregates.clear();
      std::erase_if(seed.body, [](const Literal& other) { return other.role != Role::membership; });
    }
  }

  void mention(const Statement& frame, const std::vector<bool>& global, const Literal& literal,
               const std::vector<Literal>& condition, bool always = false) {
    if (!literal.is_atom || literal.role != Role::own || is_projection(literal, frame)) return;
    if (literal.sign == Sign::positive && !always && !is_headless(literal)) return;
    Statement whole = frame;
    merge_element({.head = literal, .condition = condition}, global, whole);
    whole.heads.front().sign = Sign::positive;
    // The other atoms without a head bind variables only where nothing else does.
    for (const bool drops_all : {true, false}) {
      std::vector<Literal> rest = whole.body;
      std::erase_if(rest, [&](const Literal& other) {
        const bool itself =
            other.predicate == literal.predicate && same_term(other.term, whole.heads.front().term);
        return is_headless(other) && is_headless(literal) && (drops_all || itself);
      });
      if (std::optional<Statement> seed = planner_.safe_part(whole, rest, whole.aggregates))
        return seeds_.push_back(std::move(*seed));
    }
  }

  JoinPlanner& planner_;
  std::vector<bool> in_heads_;
  std::vector<Statement> seeds_;
};

}  // namespace

std::vector<Statement> classical_seeds(std::span<const Statement> statements, const Draft& draft,
                                       const Domain& domain, JoinPlanner& planner) {
  const auto is_classical = [&](const Statement& statement) {
    const bool mentions = statement.purpose == Purpose::rule || statement.purpose == Purpose::cost;
    if (!mentions || statement.kind == RuleKind::bridge || statement.context == no_context) return false;
    return draft.contexts().logic(statement.context) == model::LogicKind::classical;
  };
  if (std::none_of(statements.begin(), statements.end(), is_classical)) return {};
  std::vector<bool> in_heads(domain.predicate_count());
  for (const Statement& statement : statements) {
    for (const Literal& head : statement.heads) in_heads[head.predicate] = true;
  }
  for (std::uint32_t id = domain.part_start().rules; id < draft.data().rules.size(); ++id) {
    for (const Atom head : draft.data().rules[model::RuleId{id}].head) {
      const std::uint32_t predicate = domain[domain.entry(head)].predicate;
      if (predicate != no_index) in_heads[predicate] = true;
    }
  }
  ClassicalSeeder seeder(planner, std::move(in_heads));
  for (const Statement& statement : statements) {
    if (is_classical(statement)) seeder.add(statement);
  }
  return std::move(seeder).seeds();
}

}  // namespace mcssolve::ground
