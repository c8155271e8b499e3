// An aggregate or a conditional literal in one instance of its rule, reduced to the part that is still open.
//
// The values that a #min or #max can take are ranked, from 0 for the one that is certain. Its guards then
// accept ranges of ranks, just as those of a sum accept ranges of numbers.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "language/ground/domain/domain.hpp"

namespace mcssolve::ground {

/// The numbers from `first` to `last`.
struct Range {
  Weight first = 0;
  Weight last = 0;
  bool operator==(const Range&) const = default;
};

/// The numbers of `whole` that are in none of the parts, which rise.
std::vector<Range> complement(std::span<const Range> parts, Range whole);

class GroundAggregate {
 public:
  /// An instance of an element.
  struct Item {
    std::uint32_t group = 0;  ///< the number of its tuple, or of its instance of a conditional literal
    std::uint32_t first = 0, split = 0, last = 0;  ///< of its condition and its head among the literals
    Weight weight = 0;                             ///< or the rank; before `close` the symbol of the value
    bool refuted = false;                          ///< the head of a conditional literal is false
  };

  explicit GroundAggregate(const Aggregate& source) : kind_(source.kind), sign_(source.sign) {}

  /// Of a tuple that no other item has.
  void add_certain(Weight weight) { base_ += weight; }
  void add_tuple(std::uint32_t tuple, Weight weight, std::span<const GroundLiteral> condition);
  /// The items of one instance of a conditional literal follow each other. One of their heads must hold.
  void add_implication(std::uint32_t instance, std::span<const GroundLiteral> condition,
                       std::span<const GroundLiteral> head, bool refuted);
  void remove_instance(std::uint32_t instance);
  /// Ends the adding of tuples: equal ones become neighbours, and certain ones leave.
  void close(model::SymbolTable& symbols);
  /// Applies a guard, after `close`.
  void restrict(Relation relation, Symbol bound, const model::SymbolTable& symbols);

  /// Whether it holds, with its sign: `yes`, `no` or `open`. A disjunction is `no` if it satisfies its rule.
  [[nodiscard]] Truth truth() const;
  /// Likewise of a positive one in a body, once more is known about its literals.
  [[nodiscard]] Truth truth(const std::function<Truth(GroundLiteral)>& truth_of) const;
  /// Of a positive one that fails: how much weight further instances of its elements must bring, at least.
  [[nodiscard]] Weight shortfall() const;
  /// Every sum or rank that some of the tuples give, rising.
  [[nodiscard]] std::vector<Weight> values(Allowance& allowance) const;

  [[nodiscard]] AggregateKind kind() const { return kind_; }
  [[nodiscard]] Sign sign() const { return sign_; }
  [[nodiscard]] bool has_tuples() const { return kind_ < AggregateKind::conditional; }
  [[nodiscard]] bool is_extremum() const {
    return kind_ == AggregateKind::minimum || kind_ == AggregateKind::maximum;
  }
  [[nodiscard]] Symbol value_of_rank(Weight rank) const { return ranked_[static_cast<std::size_t>(rank)]; }
  [[nodiscard]] std::span<const Item> items() const { return items_; }
  [[nodiscard]] bool starts_group(std::size_t i) const {
    return i == 0 || i == items_.size() || items_[i].group != items_[i - 1].group;
  }
  [[nodiscard]] std::span<const GroundLiteral> condition(const Item& item) const {
    return std::span(literals_).subspan(item.first, item.split - item.first);
  }
  [[nodiscard]] std::span<const GroundLiteral> head(const Item& item) const {
    return std::span(literals_).subspan(item.split, item.last - item.split);
  }
  /// Visits the literals of all items.
  template <class Visit>
  void for_each_literal(Visit visit) const {
    for (const Item& item : items_) {
      for (std::uint32_t i = item.first; i < item.last; ++i) visit(literals_[i]);
    }
  }
  /// The weight of the certain tuples.
  [[nodiscard]] Weight base() const { return base_; }
  /// From the least to the greatest sum or rank.
  [[nodiscard]] Range reach() const { return reach_; }
  /// What the guards accept of that.
  [[nodiscard]] const std::vector<Range>& accepted() const { return accepted_; }

 private:
  [[nodiscard]] int direction() const { return kind_ == AggregateKind::minimum ? -1 : 1; }
  void close_sum();
  void close_extremum(model::SymbolTable& symbols);
  void remove(Range rejected);

  AggregateKind kind_;
  Sign sign_;
  std::vector<Item> items_;
  std::vector<GroundLiteral> literals_;
  std::vector<Symbol> ranked_;
  Weight base_ = 0;
  Weight distance_ = 0;  // from the reach to the farthest guard that rejects it all
  Range reach_;
  std::vector<Range> accepted_;
};

/// An aggregate in a body that is not lowered yet. Rules read it as an auxiliary atom, which has no rule so
/// far.
struct WholeAggregate {
  ContextId context{};
  Atom holds{};
  GroundAggregate aggregate;
};

}  // namespace mcssolve::ground
