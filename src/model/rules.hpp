// Ground rules and bridge rules in flat arrays.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/ids.hpp"

namespace mcssolve::model {

enum class RuleKind : std::uint8_t {
  disjunctive,  ///< some head atom follows; with one that is a normal rule, with none a constraint
  choice,       ///< any head atoms may follow
  bridge,       ///< like `disjunctive`, but the body may read any context and needs no foundation
};

/// A view of one rule. Once stored, its head and its body are sorted sets.
struct Rule {
  ContextId context{};
  RuleKind kind = RuleKind::disjunctive;
  std::span<const Atom> head{};
  std::span<const Literal> body{};
  /// Empty for a conjunction. Otherwise one positive weight for each body literal: the body holds if the
  /// weights of its true literals reach `bound`. The sum of all weights is below 2^60.
  std::span<const Weight> weights{};
  Weight bound = 0;

  [[nodiscard]] bool weighted() const { return !weights.empty(); }
};

class RuleStore {
 public:
  /// Copies the rule, which must not be a view into this store. Repeated literals add up their weights.
  RuleId add(const Rule& rule);

  [[nodiscard]] std::uint32_t size() const { return size32(records_) - 1; }

  Rule operator[](RuleId id) const {
    const Record& record = records_[index(id)];
    const Record& next = records_[index(id) + 1];
    Rule rule{record.context,
              record.kind,
              {heads_.data() + record.head, heads_.data() + next.head},
              {bodies_.data() + record.body, bodies_.data() + next.body}};
    if (record.weights != next.weights) {
      rule.bound = weights_[record.weights];
      rule.weights = {weights_.data() + record.weights + 1, rule.body.size()};
    }
    return rule;
  }

 private:
  /// Where a rule starts in the arrays. The last record only marks their ends.
  struct Record {
    std::uint32_t head = 0, body = 0, weights = 0;
    ContextId context{};
    RuleKind kind = RuleKind::disjunctive;
  };

  void add_weighted_body(const Rule& rule);

  std::vector<Record> records_{Record{}};
  std::vector<Atom> heads_;
  std::vector<Literal> bodies_;
  std::vector<Weight> weights_;  // for each weighted rule its bound, then its weights
};

}  // namespace mcssolve::model
