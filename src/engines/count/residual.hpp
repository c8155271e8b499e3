// What is left of a network under a solver's trail.
//
// A variable is left while it is open, a clause or a sum until it is satisfied, and an opaque constraint
// until it has no open variable. An atom of a loop is left while it is neither false nor founded, and with it
// those of its supports whose guards are not false.
#pragma once

#include <cstdint>
#include <vector>

#include "cdcl/propagation/trail.hpp"
#include "engines/count/network.hpp"

namespace mcssolve::count {

class Residual {
 public:
  struct Mark {
    std::uint32_t followed = 0;
    std::size_t changes = 0;
  };

  /// Both must outlive this.
  Residual(const Network& network, const cdcl::Trail& trail);
  Residual(const Residual&) = delete;
  Residual& operator=(const Residual&) = delete;

  /// Takes in what is new on the trail. All that it has taken in before must still be there.
  void follow();
  [[nodiscard]] Mark mark() const { return {followed_, changes_.size()}; }
  void undo(Mark mark);

  [[nodiscard]] const DenseSet& left() const { return left_; }
  /// The nodes of which more matters than that they are left: the weighted ones, and the opaque ones with an
  /// assigned variable.
  [[nodiscard]] const DenseSet& stateful() const { return stateful_; }
  /// The supports that only wait for one true atom to be founded.
  [[nodiscard]] const DenseSet& links() const { return links_; }
  /// The part of a node's need that is not met yet.
  [[nodiscard]] Word missing(Node node) const { return missing_[node]; }

 private:
  struct Change {
    Word* place = nullptr;
    Word before = 0;
  };

  void set(Word& place, Word value) {
    if (place == value) return;
    changes_.push_back({&place, place});
    place = value;
  }
  void add(DenseSet& nodes, NodeWord block) { set(nodes[block.word], nodes[block.word] | block.mask); }
  void remove(NodeWord block) { set(left_[block.word], left_[block.word] & ~block.mask); }
  [[nodiscard]] bool has_seen(cdcl::Lit lit) const {
    return trail_.is_true(lit) && !contains(left_, network_.node_of[index(lit.var())]);
  }
  void assign(cdcl::Lit lit);
  void give(const Contribution& contribution);
  void give_to_support(const Contribution& contribution);
  void spread_foundation();

  const Network& network_;
  const cdcl::Trail& trail_;
  std::uint32_t followed_ = 0;
  DenseSet left_;
  DenseSet stateful_;
  DenseSet links_;
  DenseSet founded_;
  std::vector<Word> missing_;
  std::vector<Change> changes_;
  std::vector<Node> derived_;  // atoms that are about to be founded
};

}  // namespace mcssolve::count
