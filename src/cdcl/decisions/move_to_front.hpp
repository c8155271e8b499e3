// Which variable to decide next: the one that was last in a conflict (Ryan; Biere and Fröhlich). It follows
// the conflicts more closely than activities do, and backtracking costs it next to nothing.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/index.hpp"
#include "cdcl/formula/literal.hpp"
#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

class MoveToFront {
 public:
  /// New variables join at the back.
  void resize(std::uint32_t variables);
  /// Moves the variables of a conflict, which are assigned, to the front. They keep their order.
  void bump(std::span<const Var> vars);
  /// The variable has become unassigned.
  void release(Var var) {
    if (precedes(var, Var{next_})) next_ = index(var);
  }
  /// Any variable may have become unassigned.
  void release_all() { next_ = front_; }
  /// The best unassigned variable. There must be one.
  Var best(const Trail& trail) {
    while (!trail.is_open(Lit(Var{next_}))) next_ = links_[next_].behind;
    return Var{next_};
  }
  [[nodiscard]] bool precedes(Var a, Var b) const { return stamps_[index(a)] > stamps_[index(b)]; }

 private:
  struct Link {
    std::uint32_t ahead = no_index;
    std::uint32_t behind = no_index;
  };

  std::vector<Link> links_;
  std::vector<std::int64_t> stamps_;  // they rise towards the front
  std::vector<Var> sorted_;
  std::uint32_t front_ = 0;
  std::uint32_t back_ = no_index;
  std::uint32_t next_ = 0;  // all ahead of it are assigned
};

}  // namespace mcssolve::cdcl
