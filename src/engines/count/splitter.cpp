#include "engines/count/splitter.hpp"

#include <algorithm>
#include <cassert>

namespace mcssolve::count {

Splitter::Splitter(const Network& network, const DenseSet& left)
    : network_(network),
      left_(left),
      rest_(network.words()),
      component_{DenseSet(network.words())},
      reached_(network.size) {}

void Splitter::clear() {
  for (std::uint32_t word = begin_; word < end_; ++word) rest_[word] = 0;
  begin_ = 0;
  end_ = 0;
  words_with_variables_ = 0;
}

inline void Splitter::take(NodeWord block) {
  const Word variables = network_.variables[block.word];
  rest_[block.word] ^= block.mask;
  if ((block.mask & variables) != 0 && (rest_[block.word] & variables) == 0) --words_with_variables_;
  component_.nodes[block.word] |= block.mask;
  component_.first = std::min(component_.first, block.word);
  component_.last = std::max(component_.last, block.word);
}

inline void Splitter::reach(std::span<const NodeWord> blocks) {
  for (const NodeWord block : blocks) {
    const NodeWord fresh{block.word, block.mask & rest_[block.word]};
    if (fresh.mask == 0) continue;
    take(fresh);
    reached_[reached_count_++] = fresh;
  }
}

inline void Splitter::visit(NodeWord block) {
  while (block.mask != 0) {
    ++steps_;
    const Node node = first_node(block);
    const Cluster cluster = network_.clusters[node];
    if ((cluster.mask & ~left_[block.word]) == 0) {
      take({block.word, cluster.mask & rest_[block.word]});
      reach(network_.cluster_neighbours[cluster.number]);
      block.mask &= ~cluster.mask;
    } else {
      reach(network_.neighbours[node]);
      block.mask &= block.mask - 1;
    }
  }
}

/// The last component has all constraints that are not in another.
void Splitter::take_rest() {
  for (std::uint32_t word = begin_; word < end_; ++word) {
    if (rest_[word] != 0) take({word, rest_[word]});
  }
  steps_ += end_ - begin_;
}

bool Splitter::next() {
  for (std::uint32_t word = component_.first; word <= component_.last; ++word) component_.nodes[word] = 0;
  if (words_with_variables_ == 0) {
    assert(std::all_of(rest_.begin() + begin_, rest_.begin() + end_, [](Word word) { return word == 0; }));
    return false;
  }
  while ((rest_[cursor_] & network_.variables[cursor_]) == 0) ++cursor_;
  const Node seed = first_node({cursor_, rest_[cursor_] & network_.variables[cursor_]});
  component_.first = cursor_;
  component_.last = cursor_;
  take(block_of(seed));
  reached_[0] = block_of(seed);
  reached_count_ = 1;
  for (std::uint32_t next = 0; next < reached_count_ && words_with_variables_ > 0; ++next)
    visit(reached_[next]);
  if (words_with_variables_ == 0) take_rest();
  const bool is_alone =
      component_.first == component_.last && component_.nodes[cursor_] == block_of(seed).mask;
  lone_variable_ = is_alone ? seed : no_index;
  return true;
}

}  // namespace mcssolve::count
