// The rules without variables, as the grounder sees them: they stay as they are, but they derive atoms.
// Each counts down the positive atoms that it still lacks, as in Dowling and Gallier's algorithm.
#pragma once

#include <cstdint>
#include <stop_token>
#include <vector>

#include "base/lists.hpp"
#include "language/ground/derive/support.hpp"
#include "language/ground/domain/domain.hpp"

namespace mcssolve::ground {

class WrittenRules {
 public:
  /// Brings every atom of the draft into the domain, and derives what the rules of the draft derive alone.
  WrittenRules(const Draft& draft, Domain& domain, Support& support, bool carries_facts,
               std::stop_token stop);

  [[nodiscard]] EntryId entry(Atom atom) const { return entries_[index(atom)]; }
  /// The rules whose heads depend on their bodies.
  [[nodiscard]] const std::vector<model::RuleId>& dependent() const { return dependent_; }
  [[nodiscard]] model::Rule operator[](model::RuleId id) const { return draft_.data().rules[id]; }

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
  /// Passes a rule to the support.
  void add_support(model::RuleId id);

 private:
  struct Watch {
    std::uint32_t rule = 0;  // a position in `dependent_`
    std::uint32_t literal = 0;
  };

  void add_rule(model::RuleId id, bool carries_facts);
  void add_sum_support(const model::Rule& rule);
  void index_rules();
  void derive_heads(const model::Rule& rule);
  void enqueue(EntryId entry);
  void propagate();

  const Draft& draft_;
  Domain& domain_;
  Support& support_;
  std::stop_token stop_;
  std::vector<EntryId> entries_;
  std::vector<model::RuleId> dependent_;
  std::vector<Weight> missing_;  // for each dependent rule
  Lists<Watch> watches_;         // for each entry that was an atom at the start
  std::vector<EntryId> queue_;
  std::vector<EntryId> heads_;
  std::vector<GroundLiteral> body_;
};

}  // namespace mcssolve::ground
