#include "language/ground/join/ground_aggregate.hpp"

#include <algorithm>
#include <cassert>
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

void GroundAggregate::add_tuple(std::uint32_t tuple, Weight weight,
                                std::span<const GroundLiteral> condition) {
  add_implication(tuple, condition, {}, false);
  items_.back().weight = weight;
}

void GroundAggregate::add_implication(std::uint32_t instance, std::span<const GroundLiteral> condition,
                                      std::span<const GroundLiteral> head, bool refuted) {
  const std::uint32_t first = size32(literals_);
  for (const GroundLiteral literal : condition) literals_.push_back(literal);
  for (const GroundLiteral literal : head) literals_.push_back(literal);
  items_.push_back({.group = instance,
                    .first = first,
                    .split = first + size32(condition),
                    .last = size32(literals_),
                    .refuted = refuted});
}

void GroundAggregate::remove_instance(std::uint32_t instance) {
  for (; !items_.empty() && items_.back().group == instance; items_.pop_back())
    literals_.resize(items_.back().first);
}

void GroundAggregate::close(model::SymbolTable& symbols) {
  assert(has_tuples());
  if (is_extremum()) {
    close_extremum(symbols);
  } else {
    close_sum();
  }
  accepted_ = {reach_};
}

void GroundAggregate::close_sum() {
  const auto before = [](const Item& a, const Item& b) {
    return std::tuple(a.group, a.split - a.first, a.first) < std::tuple(b.group, b.split - b.first, b.first);
  };
  if (!std::is_sorted(items_.begin(), items_.end(), before)) std::sort(items_.begin(), items_.end(), before);
  std::uint32_t certain = no_index;
  std::size_t kept = 0;
  for (const Item& item : items_) {
    if (item.group == certain) continue;
    if (item.first == item.split) {
      certain = item.group;
      base_ += item.weight;
    } else {
      items_[kept++] = item;
    }
  }
  items_.resize(kept);
  reach_ = {base_, base_};
  for (std::size_t i = 0; i < items_.size(); ++i) {
    if (starts_group(i)) (items_[i].weight < 0 ? reach_.first : reach_.last) += items_[i].weight;
  }
}

/// Each rank becomes a group.
void GroundAggregate::close_extremum(model::SymbolTable& symbols) {
  const auto value = [](const Item& item) { return Symbol{static_cast<std::uint32_t>(item.weight)}; };
  const auto beats = [&](Symbol a, Symbol b) { return direction() * symbols.compare(a, b) > 0; };
  Symbol certain = direction() > 0 ? symbols.infimum() : symbols.supremum();
  for (const Item& item : items_) {
    if (item.first == item.split && beats(value(item), certain)) certain = value(item);
  }
  std::erase_if(items_, [&](const Item& item) { return !beats(value(item), certain); });
  std::stable_sort(items_.begin(), items_.end(),
                   [&](const Item& a, const Item& b) { return beats(value(b), value(a)); });
  ranked_ = {certain};
  for (Item& item : items_) {
    if (value(item) != ranked_.back()) ranked_.push_back(value(item));
    item.group = size32(ranked_) - 1;
    item.weight = item.group;
  }
  reach_ = {0, size32(ranked_) - 1};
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
  if (is_extremum()) {
    const auto first_rank = [&](int least_order) {
      const auto short_of = [&](Symbol value) {
        return direction() * symbols.compare(value, bound) < least_order;
      };
      return std::partition_point(ranked_.begin(), ranked_.end(), short_of) - ranked_.begin();
    };
    if (!holds(relation, -direction())) remove({0, first_rank(0) - 1});
    if (!holds(relation, 0)) remove({first_rank(0), first_rank(1) - 1});
    if (!holds(relation, direction())) remove({first_rank(1), reach_.last});
    return;
  }
  if (!symbols.is_number(bound)) {
    if (!holds(relation, symbols.kind(bound) == model::SymbolKind::infimum ? 1 : -1)) accepted_.clear();
    return;
  }
  const Weight value = symbols.value(bound);
  if (!holds(relation, -1)) distance_ = std::max(distance_, value - reach_.last);
  if (!holds(relation, 1)) distance_ = std::max(distance_, reach_.first - value);
  if (!holds(relation, -1)) remove({reach_.first, value - 1});
  if (!holds(relation, 0)) remove({value, value});
  if (!holds(relation, 1)) remove({value + 1, reach_.last});
}

Truth GroundAggregate::truth() const {
  if (kind_ == AggregateKind::disjunction) {
    const auto holds = [](const Item& item) { return item.first == item.last; };
    return std::any_of(items_.begin(), items_.end(), holds) ? Truth::no : Truth::open;
  }
  if (kind_ == AggregateKind::conditional) {
    const auto fails = [](const Item& item) { return item.refuted && item.first == item.split; };
    if (std::any_of(items_.begin(), items_.end(), fails)) return Truth::no;
    return items_.empty() ? Truth::yes : Truth::open;
  }
  if (!accepted_.empty() && accepted_.front() != reach_) return Truth::open;
  return accepted_.empty() == (sign_ == Sign::negative) ? Truth::yes : Truth::no;
}

Truth GroundAggregate::truth(const std::function<Truth(GroundLiteral)>& truth_of) const {
  // In the order no, open, yes, a conjunction has the least truth of its parts, and a disjunction the
  // greatest.
  const auto all = [&](std::span<const GroundLiteral> literals) {
    Truth least = Truth::yes;
    for (const GroundLiteral literal : literals) least = std::min(least, truth_of(literal));
    return least;
  };
  Truth implications = Truth::yes;
  Range values{base_, base_};
  Truth group = Truth::no;
  for (std::size_t i = 0; i < items_.size(); ++i) {
    const Item& item = items_[i];
    if (!item.refuted) group = std::max(group, all(has_tuples() ? condition(item) : head(item)));
    if (!starts_group(i + 1)) continue;
    if (!has_tuples()) {
      implications = std::min(implications, std::max(group, opposite(all(condition(item)))));
    } else if (group != Truth::no) {
      if (group == Truth::yes || item.weight < 0)
        values.first = item.weight + (is_extremum() ? 0 : values.first);
      if (group == Truth::yes || item.weight > 0)
        values.last = item.weight + (is_extremum() ? 0 : values.last);
    }
    group = Truth::no;
  }
  if (!has_tuples()) return implications;
  for (const Range& range : accepted_) {
    if (range.first <= values.first && values.last <= range.last) return Truth::yes;
    if (range.first <= values.last && values.first <= range.last) return Truth::open;
  }
  return Truth::no;
}

Weight GroundAggregate::shortfall() const {
  const auto fails = [](const Item& item) { return item.refuted && item.first == item.split; };
  return std::max<Weight>({1, distance_, std::count_if(items_.begin(), items_.end(), fails)});
}

std::vector<Weight> GroundAggregate::values(Allowance& allowance) const {
  std::vector<Weight> sums{base_};
  std::vector<Weight> shifted;
  std::vector<Weight> merged;
  for (std::size_t i = 0; i < items_.size(); ++i) {
    if (!starts_group(i)) continue;
    if (kind_ == AggregateKind::count || is_extremum()) {
      sums.push_back(sums.back() + 1);
      continue;
    }
    allowance.work(sums.size());
    shifted = sums;
    for (Weight& sum : shifted) sum += items_[i].weight;
    merged.clear();
    std::set_union(sums.begin(), sums.end(), shifted.begin(), shifted.end(), std::back_inserter(merged));
    allowance.store(merged.size() - sums.size());
    sums.swap(merged);
  }
  return sums;
}

}  // namespace mcssolve::ground
