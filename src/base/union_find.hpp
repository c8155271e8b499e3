#pragma once

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "base/lists.hpp"

namespace mcssolve {

/// Disjoint sets of 0..size-1. A set is named by its least member.
class UnionFind {
 public:
  explicit UnionFind(std::uint32_t size) : parent_(size) { std::iota(parent_.begin(), parent_.end(), 0U); }

  std::uint32_t find(std::uint32_t member) {
    while (parent_[member] != member) {
      parent_[member] = parent_[parent_[member]];
      member = parent_[member];
    }
    return member;
  }

  /// Whether the two were apart.
  bool unite(std::uint32_t a, std::uint32_t b) {
    a = find(a);
    b = find(b);
    if (a > b) std::swap(a, b);
    parent_[b] = a;
    return a != b;
  }

  /// The sets in the order of their least members, each sorted.
  Lists<std::uint32_t> sets() {
    std::vector<std::uint32_t> number(parent_.size());
    std::uint32_t count = 0;
    for (std::uint32_t member = 0; member < parent_.size(); ++member) {
      number[member] = parent_[member] == member ? count++ : number[parent_[member]];
    }
    return Lists<std::uint32_t>::grouped(count, [&](auto emit) {
      for (std::uint32_t member = 0; member < parent_.size(); ++member) emit(number[member], member);
    });
  }

 private:
  std::vector<std::uint32_t> parent_;
};

}  // namespace mcssolve
