// Many short lists that grow and shrink, in one array. A list that is full moves to the end of the array, and
// when the array is full, all lists move together into a new one. So a list costs 12 bytes and no
// allocation, and outgrown room is won back.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <new>
#include <span>
#include <vector>

#include "base/index.hpp"

namespace mcssolve {

template <class T>
class GrowingLists {
 public:
  void resize(std::size_t lists) { lists_.resize(lists); }
  [[nodiscard]] std::uint32_t size() const { return size32(lists_); }

  /// Valid until `push` is called for any list.
  std::span<T> operator[](std::uint32_t list) {
    return {items_.data() + lists_[list].start, lists_[list].size};
  }
  std::span<const T> operator[](std::uint32_t list) const {
    return {items_.data() + lists_[list].start, lists_[list].size};
  }

  /// Gives empty lists just the room they need. `visit(count)` calls `count(list)` for each item to come.
  template <class Visit>
  void reserve(Visit visit) {
    assert(items_.empty());
    visit([&](std::uint32_t list) { ++lists_[list].capacity; });
    lay_out();
  }

  /// Appends the item if that moves no list.
  bool push_in_place(std::uint32_t list, const T& item) {
    List& place = lists_[list];
    if (place.size == place.capacity) return false;
    items_[place.start + place.size++] = item;
    return true;
  }
  void push(std::uint32_t list, T item) {
    while (!push_in_place(list, item)) grow(lists_[list]);
  }
  void truncate(std::uint32_t list, std::size_t size) {
    assert(size <= lists_[list].size);
    lists_[list].size = static_cast<std::uint32_t>(size);
  }

 private:
  struct List {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
    std::uint32_t capacity = 0;
  };

  static std::uint32_t room_for(std::uint32_t size) { return size + size / 2 + 2; }

  [[gnu::noinline]] void grow(List& full) {
    const std::uint32_t capacity = room_for(full.size);
    if (items_.size() + capacity <= items_.capacity()) {
      const std::uint32_t start = size32(items_);
      items_.resize(items_.size() + capacity);
      std::copy_n(items_.data() + full.start, full.size, items_.data() + start);
      full = {start, full.size, capacity};
      return;
    }
    for (List& list : lists_) list.capacity = std::min(list.capacity, room_for(list.size));
    full.capacity = capacity;
    try {
      lay_out();
    } catch (const std::bad_alloc&) {
      full.capacity = full.size;
      throw;
    }
  }

  /// Room that is only reserved takes no memory, and keeps this from being due again soon.
  void lay_out() {
    std::size_t total = 0;
    for (const List& list : lists_) total += list.capacity;
    const std::size_t reserved = total + total / 2 + lists_.size();
    if (reserved >= no_index) throw std::bad_alloc();
    std::vector<T> fresh;
    fresh.reserve(reserved);
    fresh.resize(total);
    std::uint32_t start = 0;
    for (List& list : lists_) {
      std::copy_n(items_.data() + list.start, list.size, fresh.data() + start);
      list.start = start;
      start += list.capacity;
    }
    items_ = std::move(fresh);
  }

  std::vector<List> lists_;
  std::vector<T> items_;
};

}  // namespace mcssolve
