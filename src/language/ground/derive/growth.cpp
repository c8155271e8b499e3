#include "language/ground/derive/growth.hpp"

#include <algorithm>

namespace mcssolve::ground {
namespace {

/// Where the values of a variable come from. Each is harmless wherever the one before it is.
enum class Origin : std::uint8_t { made, copied, finite };

class GrowthAnalysis {
 public:
  GrowthAnalysis(const Statement& statement, const std::function<bool(std::uint32_t)>& is_recursive)
      : statement_(statement),
        is_recursive_(is_recursive),
        origins_(statement.variables.size(), Origin::made) {}

  Growth run() {
    for (const Literal& literal : statement_.body) {
      if (literal.is_positive_atom())
        raise(literal.term, is_recursive_(literal.predicate) ? Origin::copied : Origin::finite);
    }
    if (!is_recursive()) return Growth::none;
    while (follow_equations()) {
    }
    const auto makes_terms = [&](const Literal& head) {
      return std::any_of(head.term.operands.begin(), head.term.operands.end(),
                         [&](const Term& term) { return origin_of(term) == Origin::made; });
    };
    if (std::none_of(statement_.heads.begin(), statement_.heads.end(), makes_terms)) return Growth::none;
    const bool bounded = std::any_of(statement_.body.begin(), statement_.body.end(),
                                     [&](const Literal& literal) { return is_bound(literal); });
    return bounded ? Growth::bounded : Growth::unbounded;
  }

 private:
  [[nodiscard]] bool is_recursive() const {
    bool found = false;
    for_each_premise(statement_, [&](const Literal& literal) {
      found = found || (literal.is_atom && is_recursive_(literal.predicate));
    });
    return found;
  }

  [[nodiscard]] Origin origin_of(const Term& term) const {
    if (term.kind == TermKind::variable) return origins_[term.variable];
    if (term.kind == TermKind::operation && term.op == Operator::remainder)
      return origin_of(term.operands.back());
    const bool finite = std::all_of(term.operands.begin(), term.operands.end(), [&](const Term& operand) {
      return origin_of(operand) == Origin::finite;
    });
    return finite ? Origin::finite : Origin::made;
  }

  /// The term takes its values from this origin. Returns whether that is news.
  bool raise(const Term& term, Origin origin) {
    if (term.kind == TermKind::variable) {
      const bool news = origins_[term.variable] < origin;
      if (news) origins_[term.variable] = origin;
      return news;
    }
    if (term.kind == TermKind::operation) {
      const bool invertible =
          term.op == Operator::add || term.op == Operator::subtract || term.op == Operator::negate;
      const bool one_unknown = term.operands.size() == 1 ||
                               origin_of(term.operands.front()) == Origin::finite ||
                               origin_of(term.operands.back()) == Origin::finite;
      if (origin != Origin::finite || !invertible || !one_unknown) return false;
    } else if (term.kind != TermKind::function) {
      return false;
    }
    bool news = false;
    for (const Term& operand : term.operands) news = raise(operand, origin) || news;
    return news;
  }

  bool follow_equations() {
    bool news = false;
    for (const Literal& literal : statement_.body) {
      if (literal.is_atom || literal.relation != Relation::equal || !literal.chain.empty()) continue;
      news = raise(literal.term, origin_of(literal.right)) || news;
      news = raise(literal.right, origin_of(literal.term)) || news;
    }
    for (const Aggregate& aggregate : statement_.aggregates) {
      bool finite = true;
      for_each_literal(aggregate, [&](const Literal& literal) {
        finite = finite && !(literal.is_atom && is_recursive_(literal.predicate));
      });
      for (const Guard& guard : aggregate.guards) {
        if (finite && guard.relation == Relation::equal) news = raise(guard.term, Origin::finite) || news;
      }
    }
    return news;
  }

  [[nodiscard]] bool has_operator(Operator op) const {
    bool found = false;
    for_each_global_term(statement_, [&](const Term& term) {
      for_each_subterm(term, [&](const Term& part) {
        found = found || (part.kind == TermKind::operation && part.op == op);
      });
    });
    return found;
  }

  /// Whether the comparison limits a growing value from above, or a shrinking one from below.
  [[nodiscard]] bool is_bound(const Literal& literal) const {
    if (literal.is_atom || literal.relation == Relation::equal) return false;
    const bool left_grows = origin_of(literal.term) != Origin::finite;
    const bool right_grows = origin_of(literal.right) != Origin::finite;
    if (left_grows == right_grows || literal.relation == Relation::unequal) return false;
    const bool from_above = holds(literal.relation, -1) == left_grows;
    return from_above || has_operator(Operator::subtract);
  }

  const Statement& statement_;
  const std::function<bool(std::uint32_t)>& is_recursive_;
  std::vector<Origin> origins_;
};

}  // namespace

Growth growth_of(const Statement& statement, const std::function<bool(std::uint32_t)>& is_recursive) {
  return GrowthAnalysis(statement, is_recursive).run();
}

}  // namespace mcssolve::ground
