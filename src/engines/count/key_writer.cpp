#include "engines/count/key_writer.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

namespace mcssolve::count {

KeyWriter::KeyWriter(const Network& network, const Residual& residual, const cdcl::Trail& trail)
    : network_(network), residual_(residual), trail_(trail), place_(network.size), visit_(network.size) {}

std::size_t KeyWriter::write(Component& component, std::vector<Word>& out) {
  std::size_t start = out.size();
  pack(component.nodes, component.first, component.last, out);
  const bool contracted = !network_.supports.items().empty() && contract(component);
  if (contracted) {
    start = out.size();
    pack(component.nodes, component.first, component.last, out);
  }
  BitWriter bits(out);
  write_states(component, bits);
  if (contracted) write_reachability(bits);
  return start;
}

/// Which nodes have a state, and how many bits that takes, follows from the nodes of the key.
void KeyWriter::write_states(const Component& component, BitWriter& bits) {
  for (std::uint32_t word = component.first; word <= component.last; ++word) {
    for_each_node({word, component.nodes[word] & residual_.stateful()[word]}, [&](Node node) {
      ++steps_;
      if (contains(network_.weighted, node))
        return bits.put(residual_.missing(node),
                        static_cast<std::uint32_t>(std::bit_width(network_.need[node] | 1U)));
      for (const cdcl::Lit lit : network_.opaque_lits[node]) bits.put(trail_.is_true(lit) ? 1 : 0, 1);
      steps_ += network_.opaque_lits[node].size() / 4;
    });
  }
}

/// Takes out the links and the inner atoms, and finds the border. Returns whether there was a link.
bool KeyWriter::contract(Component& component) {
  border_.clear();
  ++walk_;
  bool any = false;
  for (std::uint32_t word = component.first; word <= component.last; ++word) {
    const Word links = component.nodes[word] & residual_.links()[word];
    component.nodes[word] &= ~links;
    any = any || links != 0;
    for_each_node({word, links}, [&](Node link) {
      place(network_.target[link], component);
      for (const Node premise : network_.premises[link]) {
        if (contains(residual_.left(), premise)) place(premise, component);
      }
    });
  }
  return any;
}

/// An inner atom needs no demand of its own. It is not unfounded, so the border reaches it, and what reaches
/// it there is true and must be founded anyway.
void KeyWriter::place(Node atom, Component& component) {
  if (std::exchange(visit_[atom], walk_) == walk_) return;
  steps_ += 2;
  const auto is_undecided = [&](NodeWord block) {
    return (block.mask & residual_.left()[block.word] & ~residual_.links()[block.word]) != 0;
  };
  place_[atom] = no_index;
  if (std::ranges::any_of(network_.neighbours[atom], is_undecided)) {
    border_.push_back(atom);
  } else {
    assert(trail_.is_true(network_.literal[atom]));
    erase(component.nodes, atom);
  }
}

void KeyWriter::find_reached(std::uint32_t start) {
  visit_[border_[start]] = ++walk_;
  waiting_.assign(1, border_[start]);
  while (!waiting_.empty()) {
    const Node atom = waiting_.back();
    waiting_.pop_back();
    steps_ += 2;
    for (const Contribution& use : network_.dependents[atom]) {
      if (!contains(residual_.links(), use.node) || !contains(residual_.left(), use.node)) continue;
      const Node head = network_.target[use.node];
      if (std::exchange(visit_[head], walk_) == walk_) continue;
      waiting_.push_back(head);
      if (place_[head] != no_index) reaches_.emplace_back(start, place_[head]);
    }
  }
}

/// The atoms of the border that reach or are reached by another, and a matrix of bits over them.
void KeyWriter::write_reachability(BitWriter& bits) {
  std::ranges::sort(border_);
  for (std::uint32_t place = 0; place < border_.size(); ++place) place_[border_[place]] = place;
  reaches_.clear();
  for (std::uint32_t place = 0; place < border_.size(); ++place) find_reached(place);
  if (reaches_.empty()) return;

  number_.assign(border_.size(), no_index);
  for (const auto& [from, to] : reaches_) number_[from] = number_[to] = 0;
  const auto involved = static_cast<std::size_t>(std::ranges::count(number_, 0U));
  const auto node_bits = static_cast<std::uint32_t>(std::bit_width(network_.size));
  bits.put(involved, node_bits);
  for (std::uint32_t place = 0, next = 0; place < border_.size(); ++place) {
    if (number_[place] == no_index) continue;
    number_[place] = next++;
    bits.put(border_[place], node_bits);
  }

  constexpr std::uint32_t chunk = 32;
  matrix_.assign((involved * involved + chunk - 1) / chunk, 0);
  for (const auto& [from, to] : reaches_) {
    const std::size_t bit = number_[from] * involved + number_[to];
    matrix_[bit / chunk] |= Word{1} << (bit % chunk);
  }
  for (const Word word : matrix_) bits.put(word, chunk);
}

}  // namespace mcssolve::count
