// The amounts of the components that have been counted, within a limit on memory. A hash only finds an entry;
// its whole key is then compared.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engines/count/tally.hpp"

namespace mcssolve::count {

using Key = std::span<const std::uint64_t>;

std::uint32_t hash_of(Key key);

class Cache {
 public:
  explicit Cache(std::uint64_t bytes);

  /// What it returns lasts until the cache changes.
  [[nodiscard]] std::optional<Subtotal> find(Key key, std::uint32_t hash) const;
  /// If there is no room, the older half of the entries goes.
  void store(Key key, std::uint32_t hash, Subtotal subtotal);

  /// A point in time, and the removal of all that was stored since.
  [[nodiscard]] std::uint64_t mark() const { return evicted_words_ + words_.size(); }
  void forget_since(std::uint64_t mark);

  [[nodiscard]] std::uint64_t bytes() const;

 private:
  /// An entry is a header, its key, and the digits of its amount.
  struct Header {
    std::uint32_t hash = 0;
    std::uint32_t key_size = 0;
    std::uint32_t digits = 0;
    float models = 0;
  };
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t entry = no_index;  // where it starts
  };
  static constexpr std::size_t header_words = sizeof(Header) / sizeof(std::uint64_t);

  [[nodiscard]] Header header(std::size_t entry) const;
  [[nodiscard]] std::size_t end_of(std::size_t entry) const;
  [[nodiscard]] std::size_t slot_of(std::uint32_t hash, std::uint32_t entry) const;
  void make_room(std::size_t words);
  void evict(std::size_t words);
  void reindex(std::size_t slots);

  std::size_t most_slots_;
  std::size_t most_words_;
  std::vector<std::uint64_t> words_;  // the entries, the oldest first
  std::vector<Slot> slots_;           // linear probing, in which no entry lies behind a younger one
  std::size_t entries_ = 0;
  std::uint64_t evicted_words_ = 0;
};

}  // namespace mcssolve::count
