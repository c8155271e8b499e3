#include "ground/join/ground_aggregate.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

namespace mcssolve::ground {

std::vector<Range> complement(std::span<const Range> parts, Range whole) {
  std::vector<Range> rest;
  for (const Range& part : parts) {
    if (whole.first < part.first) rest.push_back({whole.first, part.first - 1});
    whole.first = part.last + 1;
  }
  if (whole.first <= whole.last) rest.push_back(whole);
  return rest;
}

void GroundAggregate::add_tuple(Symbol tuple, Weight weight, std::span<const GroundLiteral> condition) {
  add_implication(condition, {}, false);
  items_.back().tuple = tuple;
  items_.back().weight = weight;
}

void GroundAggregate::add_implication(std::span<const GroundLiteral> condition,
                                      std::span<const GroundLiteral> head, bool refuted) {
  const std::uint32_t first = size32(literals_);
  literals_.insert(literals_.end(), condition.begin(), condition.end());
  literals_.insert(literals_.end(), head.begin(), head.end());
  items_.push_back(
      {.refuted = refuted, .first = first, .split = first + size32(condition), .last = size32(literals_)});
}

void GroundAggregate::close() {
  std::sort(items_.begin(), items_.end(), [](const Item& a, const Item& b) {
    return std::tuple(a.tuple, a.split - a.first, a.first) < std::tuple(b.tuple, b.split - b.first, b.first);
  });
  Symbol certain = no_symbol;
  std::size_t kept = 0;
  for (const Item& item : items_) {
    if (item.tuple == certain) continue;
    if (item.first == item.split) {
      certain = item.tuple;
      base_ += item.weight;
    } else {
      items_[kept++] = item;
    }
  }
  items_.resize(kept);
  reach_ = {base_, base_};
  for (std::size_t i = 0; i < items_.size(); ++i) {
    if (starts_tuple(i)) (items_[i].weight < 0 ? reach_.first : reach_.last) += items_[i].weight;
  }
  accepted_ = {reach_};
}

void GroundAggregate::remove(Range rejected) {
  if (rejected.first > rejected.last) return;
  for (const Range& range : std::exchange(accepted_, {})) {
    if (range.first < rejected.first)
      accepted_.push_back({range.first, std::min(range.last, rejected.first - 1)});
    if (range.last > rejected.last)
      accepted_.push_back({std::max(range.first, rejected.last + 1), range.last});
  }
}

void GroundAggregate::restrict(Relation relation, Symbol bound, const model::SymbolTable& symbols) {
  if (!symbols.is_number(bound)) {
    if (!holds(relation, symbols.kind(bound) == model::SymbolKind::infimum ? 1 : -1)) accepted_.clear();
    return;
  }
  const Weight value = symbols.value(bound);
  if (!holds(relation, -1)) remove({reach_.first, value - 1});
  if (!holds(relation, 0)) remove({value, value});
  if (!holds(relation, 1)) remove({value + 1, reach_.last});
}

Truth GroundAggregate::truth() const {
  if (source_->kind == AggregateKind::conditional) {
    const auto fails = [](const Item& item) { return item.refuted && item.first == item.split; };
    if (std::any_of(items_.begin(), items_.end(), fails)) return Truth::no;
    return items_.empty() ? Truth::yes : Truth::open;
  }
  if (!accepted_.empty() && accepted_.front() != reach_) return Truth::open;
  return accepted_.empty() == (source_->sign == Sign::negative) ? Truth::yes : Truth::no;
}

std::vector<Weight> GroundAggregate::values(Budget& budget) const {
  std::vector<Weight> sums{base_};
  std::vector<Weight> shifted;
  std::vector<Weight> merged;
  for (std::size_t i = 0; i < items_.size(); ++i) {
    if (!starts_tuple(i)) continue;
    if (source_->kind == AggregateKind::count) {
      sums.push_back(sums.back() + 1);
      continue;
    }
    budget.work(sums.size());
    shifted = sums;
    for (Weight& sum : shifted) sum += items_[i].weight;
    merged.clear();
    std::set_union(sums.begin(), sums.end(), shifted.begin(), shifted.end(), std::back_inserter(merged));
    budget.store(merged.size() - sums.size());
    sums.swap(merged);
  }
  return sums;
}

}  // namespace mcssolve::ground
