// An aggregate or a conditional literal in one instance of its rule, reduced to the part that is still open.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ground/domain/domain.hpp"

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
    Symbol tuple = no_symbol;
    Weight weight = 0;
    bool refuted = false;                          ///< the head of a conditional literal is false
    std::uint32_t first = 0, split = 0, last = 0;  ///< of its condition and its head among the literals
  };

  explicit GroundAggregate(const Aggregate& source) : source_(&source) {}

  void add_tuple(Symbol tuple, Weight weight, std::span<const GroundLiteral> condition);
  void add_implication(std::span<const GroundLiteral> condition, std::span<const GroundLiteral> head,
                       bool refuted);
  /// Ends the adding of tuples: equal ones become neighbours, and certain ones move into `base`.
  void close();
  /// Applies a guard, after `close`.
  void restrict(Relation relation, Symbol bound, const model::SymbolTable& symbols);

  /// Whether it holds, with its sign: `yes`, `no` or `open`.
  [[nodiscard]] Truth truth() const;
  /// Every sum that some of the tuples give, rising.
  [[nodiscard]] std::vector<Weight> values(Budget& budget) const;

  [[nodiscard]] const Aggregate& source() const { return *source_; }
  [[nodiscard]] std::span<const Item> items() const { return items_; }
  [[nodiscard]] std::span<const GroundLiteral> condition(const Item& item) const {
    return std::span(literals_).subspan(item.first, item.split - item.first);
  }
  [[nodiscard]] std::span<const GroundLiteral> head(const Item& item) const {
    return std::span(literals_).subspan(item.split, item.last - item.split);
  }
  /// The weight of the certain tuples.
  [[nodiscard]] Weight base() const { return base_; }
  /// From the least to the greatest sum.
  [[nodiscard]] Range reach() const { return reach_; }
  /// The sums in reach that the guards accept.
  [[nodiscard]] const std::vector<Range>& accepted() const { return accepted_; }

 private:
  [[nodiscard]] bool starts_tuple(std::size_t i) const {
    return i == 0 || items_[i].tuple != items_[i - 1].tuple;
  }
  void remove(Range rejected);

  const Aggregate* source_;
  std::vector<Item> items_;
  std::vector<GroundLiteral> literals_;
  Weight base_ = 0;
  Range reach_;
  std::vector<Range> accepted_;
};

}  // namespace mcssolve::ground
