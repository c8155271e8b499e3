// The literals that one propagator watches. A watch is the propagator's own data, and fires when its literal
// becomes true. The propagator takes them from the trail in its turn, so no assignment costs a virtual call.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "base/growing_lists.hpp"
#include "base/lists.hpp"
#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

template <class Watch>
class Watches {
 public:
  /// Adds the first watches, in just the room that they need. `visit(add)` runs several times, and must call
  /// `add(lit, watch)` for each.
  template <class Visit>
  void add_all(const Visit& visit) {
    assert(packed_.empty() && growing_.size() == 0);
    Lit last;
    visit([&](Lit lit, const Watch&) { last = std::max(last, lit); });
    packed_ = Lists<Watch>::grouped(last.code() + 1, [&](auto emit) {
      visit([&](Lit lit, const Watch& watch) { emit(lit.code(), watch); });
    });
  }

  /// On any level. If the literal `was_taken`, the watch does not fire now, but is undone like the others.
  void add(Lit lit, const Watch& watch) {
    if (!packed_.empty()) unpack();
    if (lit.code() >= growing_.size()) growing_.resize(lit.code() + std::size_t{1});
    growing_.push(lit.code(), watch);
  }

  /// In the order in which they were added. Valid until the next is.
  [[nodiscard]] std::span<const Watch> of(Lit lit) const {
    if (lit.code() < packed_.size()) return packed_[lit.code()];
    return lit.code() < growing_.size() ? growing_[lit.code()] : std::span<const Watch>();
  }

  /// How many literals of the trail have fired their watches.
  [[nodiscard]] std::uint32_t taken() const { return taken_; }
  [[nodiscard]] bool was_taken(Lit lit, const Trail& trail) const {
    return trail.is_true(lit) && trail.position(lit) < taken_;
  }
  /// The watches of the next literal on the trail. There must be one.
  std::span<const Watch> take(const Trail& trail) { return of(trail[taken_++]); }

  /// The trail is about to shrink to `size` literals. Calls `undo(watch)` for each that fired beyond those.
  template <class Undo>
  void backtrack(const Trail& trail, std::uint32_t size, const Undo& undo) {
    while (taken_ > size) {
      for (const Watch& watch : of(trail[--taken_])) undo(watch);
    }
  }
  /// For watches that leave nothing to undo.
  void backtrack(std::uint32_t size) { taken_ = std::min(taken_, size); }

 private:
  void unpack() {
    GrowingLists<Watch> lists;
    lists.resize(packed_.size());
    for (std::uint32_t code = 0; code < packed_.size(); ++code) {
      for (const Watch& watch : packed_[code]) lists.push(code, watch);
    }
    growing_ = std::move(lists);
    packed_ = {};
  }

  // By the code of the literal. One of the two is empty: lists that cannot grow take a third of the room.
  Lists<Watch> packed_;
  GrowingLists<Watch> growing_;
  std::uint32_t taken_ = 0;
};

}  // namespace mcssolve::cdcl
