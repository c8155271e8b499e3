// An aggregate or a conditional literal in one instance of its rule, reduced to the part that is still open.
//
// The values that a #min or #max can take are ranked, from 0 for the one that is certain. Its guards then
// accept ranges of ranks, just as those of a sum accept ranges of numbers.
#pragma once

#include <cstdint>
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

  explicit GroundAggregate(const Aggregate& source) : source_(&source) {}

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
  /// Every sum or rank that some of the tuples give, rising.
  [[nodiscard]] std::vector<Weight> values(Budget& budget) const;

  [[nodiscard]] const Aggregate& source() const { return *source_; }
  [[nodiscard]] bool is_extremum() const {
    return source_->kind == AggregateKind::minimum || source_->kind == AggregateKind::maximum;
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
  /// The weight of the certain tuples.
  [[nodiscard]] Weight base() const { return base_; }
  /// From the least to the greatest sum or rank.
  [[nodiscard]] Range reach() const { return reach_; }
  /// What the guards accept of that.
  [[nodiscard]] const std::vector<Range>& accepted() const { return accepted_; }

 private:
  [[nodiscard]] int direction() const { return source_->kind == AggregateKind::minimum ? -1 : 1; }
  void close_sum();
  void close_extremum(model::SymbolTable& symbols);
  void remove(Range rejected);

  const Aggregate* source_;
  std::vector<Item> items_;
  std::vector<GroundLiteral> literals_;
  std::vector<Symbol> ranked_;
  Weight base_ = 0;
  Range reach_;
  std::vector<Range> accepted_;
};

}  // namespace mcssolve::ground
