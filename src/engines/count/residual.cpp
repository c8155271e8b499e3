#include "engines/count/residual.hpp"

#include <algorithm>
#include <cassert>

namespace mcssolve::count {

Residual::Residual(const Network& network, const cdcl::Trail& trail)
    : network_(network),
      trail_(trail),
      left_(network.words()),
      stateful_(network.weighted),
      links_(network.words()),
      founded_(network.words()),
      missing_(network.need) {
  for (Node node = 0; node < network.size; ++node) insert(left_, node);
}

void Residual::follow() {
  assert(followed_ <= trail_.size());
  for (; followed_ < trail_.size(); ++followed_) {
    const cdcl::Lit lit = trail_[followed_];
    if (index(lit.var()) < network_.node_of.size()) assign(lit);  // the solver may add variables
  }
}

void Residual::undo(Mark mark) {
  assert(mark.changes <= changes_.size());
  for (; changes_.size() > mark.changes; changes_.pop_back()) *changes_.back().place = changes_.back().before;
  followed_ = mark.followed;
}

void Residual::assign(cdcl::Lit lit) {
  for (const NodeWord block : network_.removed[lit.code()]) remove(block);
  for (const Contribution& contribution : network_.sums[lit.code()]) {
    if (!contains(left_, contribution.node)) continue;
    give(contribution);
    add(stateful_, block_of(contribution.node));
    if (missing_[contribution.node] == 0) remove(block_of(contribution.node));
  }
  for (const Contribution& contribution : network_.guards[lit.code()]) {
    if (contribution.atom == no_index || contains(founded_, contribution.atom)) give_to_support(contribution);
  }
  if (!derived_.empty()) spread_foundation();
}

void Residual::give(const Contribution& contribution) {
  Word& missing = missing_[contribution.node];
  set(missing, missing - std::min(missing, contribution.weight));
}

void Residual::give_to_support(const Contribution& contribution) {
  const Node support = contribution.node;
  if (!contains(left_, support)) return;
  give(contribution);
  if (!has_seen(network_.literal[support])) return;
  if (missing_[support] == 0) derived_.push_back(network_.target[support]);
  if (missing_[support] == 1 && !contains(network_.weighted, support)) add(links_, block_of(support));
}

void Residual::spread_foundation() {
  while (!derived_.empty()) {
    const Node atom = derived_.back();
    derived_.pop_back();
    if (!contains(left_, atom)) continue;
    remove(block_of(atom));
    add(founded_, block_of(atom));
    for (const Node support : network_.supports[atom]) remove(block_of(support));
    for (const Contribution& contribution : network_.dependents[atom]) {
      if (has_seen(contribution.lit)) give_to_support(contribution);
    }
  }
}

}  // namespace mcssolve::count
