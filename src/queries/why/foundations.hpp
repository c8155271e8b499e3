// For each true atom, a rule that derives it from atoms derived before it. Only where that comes to a halt
// does a bridge rule apply without a foundation, and only after that a disjunction with several true heads.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "base/lists.hpp"
#include "cdcl/formula/literal.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::why {

class Foundations {
 public:
  /// `values` is indexed by atom, and may leave some open. Both must outlive this.
  Foundations(const model::GroundSystem& system, std::span<const cdcl::Value> values);

  [[nodiscard]] bool holds(model::Literal literal) const {
    return values_[index(literal.atom())] == (literal.negated() ? cdcl::Value::no : cdcl::Value::yes);
  }
  [[nodiscard]] bool applies(const model::Rule& rule) const;
  [[nodiscard]] bool is_derived(model::Atom atom) const { return ranks_[index(atom)] != no_index; }
  /// Nothing if the logic of its context simply accepts it.
  [[nodiscard]] std::optional<model::RuleId> rule_of(model::Atom atom) const;
  /// The literals of that rule that it took.
  [[nodiscard]] std::vector<model::Literal> premises(model::Atom atom) const;

 private:
  /// The kinds of applicable rules, from the best reason to the worst.
  enum Turn : std::uint8_t {
    definite,
    chosen,       ///< a choice, or a disjunction with one true head
    unfounded,    ///< a bridge rule whose premises are not derived yet
    shared_head,  ///< a disjunction with several true heads
    turns,
  };

  struct Watch {
    model::RuleId rule;
    model::Weight weight;
  };

  [[nodiscard]] bool is_given(model::Atom atom) const;
  void prepare(model::RuleId id);
  void make_ready(model::RuleId id);
  void apply_up_to(Turn last);
  void apply(model::RuleId id);
  void derive(model::Atom atom, model::RuleId rule);

  const model::GroundSystem& system_;
  std::span<const cdcl::Value> values_;
  std::vector<std::uint32_t> ranks_;  // by atom: how many were derived before it
  std::vector<model::RuleId> rules_;  // by atom
  std::uint32_t derived_ = 0;
  std::vector<model::Weight> missing_;  // by rule
  Lists<Watch> watches_;                // by atom
  std::array<std::deque<model::RuleId>, turns> queues_;
};

}  // namespace mcssolve::why
