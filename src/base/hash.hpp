// Hashing, and a hash table of indices whose keys live in the caller's flat arrays.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/index.hpp"

namespace mcssolve {

/// Spreads every input bit over the result (the SplitMix64 step of Steele, Lea and Flood).
constexpr std::uint64_t mix(std::uint64_t x) {
  x += 0x9e3779b97f4a7c15U;
  x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
  x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
  return x ^ (x >> 31U);
}

constexpr std::uint64_t mix(std::uint64_t seed, std::uint64_t value) {
  return mix(seed * 0x2545f4914f6cdd1dU + value);
}

/// Open addressing with linear probing. `equal(index)` says whether a stored index has the key in question.
class IndexSet {
 public:
  /// Makes room for so many indices in an empty set.
  void reserve(std::size_t count) {
    if (size_ == 0) slots_.resize(std::bit_ceil(count + count / 2 + 2));
  }

  /// Starts to fetch what a search for this hash reads first.
  void prefetch(std::uint64_t hash) const {
    if (!slots_.empty()) __builtin_prefetch(&slots_[static_cast<std::uint32_t>(hash) & (slots_.size() - 1)]);
  }

  /// The index with this key, or `no_index`.
  template <class Equal>
  [[nodiscard]] std::uint32_t find(std::uint64_t hash, Equal equal) const {
    return slots_.empty() ? no_index : slots_[probe(static_cast<std::uint32_t>(hash), equal)].index;
  }

  /// The index with this key; `fresh` is stored and returned if there is none.
  template <class Equal>
  std::uint32_t insert(std::uint64_t hash, std::uint32_t fresh, Equal equal) {
    if (3 * (size_ + 1) > 2 * slots_.size()) grow();
    Slot& slot = slots_[probe(static_cast<std::uint32_t>(hash), equal)];
    if (slot.index == no_index) {
      slot = {static_cast<std::uint32_t>(hash), fresh};
      ++size_;
    }
    return slot.index;
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t index = no_index;
  };

  template <class Equal>
  [[nodiscard]] std::size_t probe(std::uint32_t hash, Equal equal) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    while (slots_[at].index != no_index && (slots_[at].hash != hash || !equal(slots_[at].index))) {
      at = (at + 1) & mask;
    }
    return at;
  }

  void grow() {
    const auto old = std::exchange(slots_, std::vector<Slot>(slots_.empty() ? 16 : 2 * slots_.size()));
    for (const Slot& slot : old) {
      if (slot.index != no_index) slots_[probe(slot.hash, [](std::uint32_t) { return false; })] = slot;
    }
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
};

}  // namespace mcssolve
