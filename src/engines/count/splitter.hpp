// Splits what is left of a component into connected components, a word of nodes at a time.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engines/count/network.hpp"

namespace mcssolve::count {

/// A set of nodes that is 0 outside the words first..last.
struct Component {
  DenseSet nodes;
  std::uint32_t first = 0;
  std::uint32_t last = 0;
};

class Splitter {
 public:
  /// Both must outlive this.
  Splitter(const Network& network, const DenseSet& left);

  /// Starts with no nodes.
  void clear();
  /// The blocks must come in rising order. Each constraint among them must be connected to a variable.
  void add(NodeWord block) {
    if (block.mask == 0) return;
    if (end_ == 0) begin_ = cursor_ = block.word;
    end_ = block.word + 1;
    rest_[block.word] = block.mask;
    if ((block.mask & network_.variables[block.word]) != 0) ++words_with_variables_;
  }

  /// Takes out the component of the first variable. Returns false if there is none.
  bool next();
  /// Its user may take nodes out of it.
  Component& component() { return component_; }
  /// The variable if it is the whole component, and otherwise `no_index`.
  [[nodiscard]] Node lone_variable() const { return lone_variable_; }

  [[nodiscard]] std::uint64_t steps() const { return steps_; }

 private:
  void take(NodeWord block);
  void reach(std::span<const NodeWord> blocks);
  void visit(NodeWord block);
  void take_rest();

  const Network& network_;
  const DenseSet& left_;
  DenseSet rest_;
  std::uint32_t cursor_ = 0;  // no earlier word has a variable
  std::uint32_t begin_ = 0;
  std::uint32_t end_ = 0;
  std::uint32_t words_with_variables_ = 0;
  Component component_;
  Node lone_variable_ = no_index;
  std::vector<NodeWord> reached_;  // with room for all nodes
  std::uint32_t reached_count_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace mcssolve::count
