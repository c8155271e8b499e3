// The rules without variables, as the grounder sees them: they stay as they are, but they derive atoms.
// Each counts down the positive atoms that it still lacks, as in Dowling and Gallier's algorithm.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "base/lists.hpp"
#include "language/ground/derive/truth_finder.hpp"
#include "language/ground/domain/domain.hpp"
#include "language/ground/join/ground_aggregate.hpp"

namespace mcssolve::ground {

class WrittenRules {
 public:
  /// Takes the rules and the aggregates of this part, and derives what they derive alone. Its atoms must be
  /// adopted.
  WrittenRules(const Draft& draft, std::span<const WholeAggregate> aggregates, Domain& domain,
               TruthFinder& truths, bool carries_facts, std::stop_token stop);

  /// The rules whose heads depend on their bodies.
  [[nodiscard]] const std::vector<model::RuleId>& dependent() const { return dependent_; }
  [[nodiscard]] model::Rule operator[](model::RuleId id) const {
    return index(id) < first_outline_ ? draft_.data().rules[id]
                                      : outlines_[model::RuleId{index(id) - first_outline_}];
  }

  /// Whether the heads of the rule are derivable whatever its body is, as in a bridge rule.
  [[nodiscard]] bool always_derives(const model::Rule& rule) const {
    return rule.kind == RuleKind::bridge || draft_.contexts().logic(rule.context) != model::LogicKind::asp;
  }

  /// Makes an atom derivable, and with it whatever these rules then derive.
  void derive(EntryId first);
  void derive_heads(model::RuleId id) {
    derive_heads((*this)[id]);
    propagate();
  }
  /// Passes a rule to the `TruthFinder`, once the earlier components are settled.
  void add_support(model::RuleId id);

 private:
  struct Watch {
    std::uint32_t rule = 0;  // a position in `dependent_`
    std::uint32_t literal = 0;
  };

  [[nodiscard]] EntryId entry(Atom atom) const { return domain_.entry(atom); }
  [[nodiscard]] Truth settled_truth(GroundLiteral literal) const;
  void add_rule(model::RuleId id);
  void add_outline(const WholeAggregate& whole);
  void add_aggregate_support(const WholeAggregate& whole);
  void add_sum_support(const model::Rule& rule);
  void index_rules();
  void derive_heads(const model::Rule& rule);
  void enqueue(EntryId entry);
  void propagate();

  const Draft& draft_;
  std::span<const WholeAggregate> aggregates_;
  Domain& domain_;
  TruthFinder& truths_;
  std::stop_token stop_;
  bool carries_facts_;
  // For each whole aggregate, a rule that only says what it depends on. These are numbered after those of the
  // draft.
  model::RuleStore outlines_;
  std::uint32_t first_outline_;
  std::vector<model::RuleId> dependent_;
  std::vector<Weight> missing_;  // for each dependent rule
  Lists<Watch> watches_;         // for each atom of this part
  std::vector<EntryId> queue_;
  std::vector<EntryId> heads_;
  std::vector<GroundLiteral> body_;
};

}  // namespace mcssolve::ground
