// The positions 0, 1, 2, ... of a growing list, chained by the hashes of their keys.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "base/hash.hpp"

namespace mcssolve::ground {

/// Keys are told apart by their hash alone, so the caller must still test what it finds.
class Chains {
 public:
  [[nodiscard]] std::uint32_t size() const { return size32(next_); }
  /// Puts the next position into the chain of this hash.
  void add(std::uint64_t hash) {
    const std::uint32_t position = size();
    skip();
    const std::uint32_t chain = table_.insert(hash, size32(ends_), any_chain);
    if (chain == ends_.size()) {
      ends_.push_back({position, position});
    } else {
      next_[std::exchange(ends_[chain].last, position)] = position;
    }
  }
  /// Puts the next position into no chain.
  void skip() { next_.push_back(no_index); }

  /// The lowest position with this hash, or `no_index`.
  [[nodiscard]] std::uint32_t first(std::uint64_t hash) const {
    const std::uint32_t chain = table_.find(hash, any_chain);
    return chain == no_index ? no_index : ends_[chain].first;
  }
  /// The next higher position in its chain, or `no_index`.
  [[nodiscard]] std::uint32_t next(std::uint32_t position) const { return next_[position]; }

 private:
  struct Ends {
    std::uint32_t first, last;
  };
  static bool any_chain(std::uint32_t /*chain*/) { return true; }

  IndexSet table_;
  std::vector<Ends> ends_;
  std::vector<std::uint32_t> next_;
};

}  // namespace mcssolve::ground
