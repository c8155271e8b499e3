// Many short lists in one flat array.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "base/index.hpp"

namespace mcssolve {

template <class T>
class Lists {
 public:
  /// Sorts items into `count` lists and keeps their order. `visit(emit)` must call `emit(list, item)` for
  /// every item. It runs twice: once to count, and once to fill.
  template <class Visit>
  static Lists grouped(std::uint32_t count, Visit visit) {
    Lists lists;
    auto& ends = lists.ends_;
    ends.assign(count, 0);
    visit([&](std::uint32_t list, const T&) { ++ends[list]; });
    const std::uint32_t total = std::reduce(ends.begin(), ends.end());
    std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), 0U);
    lists.items_.resize(total);
    visit([&](std::uint32_t list, const T& item) { lists.items_[ends[list]++] = item; });
    return lists;
  }

  [[nodiscard]] std::uint32_t size() const { return size32(ends_); }
  [[nodiscard]] bool empty() const { return ends_.empty(); }
  /// Where a list starts in `items()`.
  [[nodiscard]] std::uint32_t offset(std::uint32_t list) const { return list == 0 ? 0 : ends_[list - 1]; }
  [[nodiscard]] std::span<const T> items() const { return items_; }
  [[nodiscard]] std::span<T> items() { return items_; }

  std::span<const T> operator[](std::uint32_t list) const {
    return {items_.data() + offset(list), items_.data() + ends_[list]};
  }
  std::span<T> operator[](std::uint32_t list) {
    return {items_.data() + offset(list), items_.data() + ends_[list]};
  }

  void reserve(std::size_t lists, std::size_t items) {
    ends_.reserve(lists);
    items_.reserve(items);
  }

  void clear() {
    ends_.clear();
    items_.clear();
  }
  /// Appends to the list under construction, which `close` completes.
  void push(const T& item) { items_.push_back(item); }
  void close() { ends_.push_back(size32(items_)); }
  void add(std::span<const T> list) {
    for (const T& item : list) items_.push_back(item);
    close();
  }

  /// Replaces each list, in place, by the span that `rewrite(position, list)` returns, or drops it on
  /// `nullopt`.
  /// No list may grow, and the span must lie elsewhere.
  template <class Rewrite>
  void rewrite(Rewrite rewrite) {
    std::uint32_t lists = 0;
    std::uint32_t items = 0;
    for (std::uint32_t list = 0, start = 0; list < size(); ++list) {
      const std::uint32_t end = ends_[list];
      const auto fresh = rewrite(list, std::span<const T>(items_.data() + start, end - start));
      start = end;
      if (!fresh) continue;
      for (const T& item : *fresh) items_[items++] = item;
      ends_[lists++] = items;
    }
    const bool frees_much = items < items_.size() / 4 * 3;
    ends_.resize(lists);
    items_.resize(items);
    if (frees_much) {
      ends_.shrink_to_fit();
      items_.shrink_to_fit();
    }
  }

  bool operator==(const Lists&) const = default;

 private:
  std::vector<std::uint32_t> ends_;
  std::vector<T> items_;
};

}  // namespace mcssolve
