// Sets of nodes as bits, in three forms: dense, as the few words that are not 0, and packed.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace mcssolve::count {

using Node = std::uint32_t;
using Word = std::uint64_t;
constexpr std::uint32_t word_bits = 64;

/// Some of the nodes 64 word..64 word + 63.
struct NodeWord {
  std::uint32_t word = 0;
  Word mask = 0;
};

constexpr NodeWord block_of(Node node) { return {node / word_bits, Word{1} << (node % word_bits)}; }

using DenseSet = std::vector<Word>;

inline bool contains(const DenseSet& set, Node node) {
  return (set[node / word_bits] & block_of(node).mask) != 0;
}
inline void insert(DenseSet& set, Node node) { set[node / word_bits] |= block_of(node).mask; }
inline void erase(DenseSet& set, Node node) { set[node / word_bits] &= ~block_of(node).mask; }

/// The block must not be empty.
constexpr Node first_node(NodeWord block) {
  return block.word * word_bits + static_cast<std::uint32_t>(std::countr_zero(block.mask));
}

template <class Visit>
void for_each_node(NodeWord block, Visit visit) {
  for (; block.mask != 0; block.mask &= block.mask - 1) visit(first_node(block));
}

/// `std::popcount` is a call into a library unless the build names a processor.
constexpr std::uint32_t count_bits(Word word) {
  word -= (word >> 1U) & 0x5555555555555555U;
  word = (word & 0x3333333333333333U) + ((word >> 2U) & 0x3333333333333333U);
  word = (word + (word >> 4U)) & 0x0f0f0f0f0f0f0f0fU;
  return static_cast<std::uint32_t>((word * 0x0101010101010101U) >> 56U);
}

/// A packed set is a sequence of runs, and the same for equal sets. Each run is this header and then its
/// masks. So a long stretch of nodes takes little room, and a stack of nested sets is not quadratic.
struct PackedRun {
  std::uint32_t first_word = 0;
  std::uint16_t masks = 0;
  std::uint8_t full_words = 0;  ///< that follow the masks
  std::uint8_t is_last = 0;
};

/// Appends the words first..last of a set. One of them must not be 0.
void pack(const DenseSet& set, std::uint32_t first, std::uint32_t last, std::vector<Word>& out);

/// Calls `visit(block)` for the packed set that starts here, in rising order, while that returns true.
template <class Visit>
void visit_blocks(const Word* packed, Visit visit) {
  for (PackedRun run; run.is_last == 0;) {
    run = std::bit_cast<PackedRun>(*packed++);
    const std::uint32_t first_full = run.first_word + run.masks;
    for (std::uint32_t word = run.first_word; word < first_full + run.full_words; ++word) {
      if (!visit(NodeWord{word, word < first_full ? *packed++ : ~Word{0}})) return;
    }
  }
}

/// Appends numbers of any width to a sequence of words.
class BitWriter {
 public:
  explicit BitWriter(std::vector<Word>& out) : out_(out) {}

  /// The value must fit into 1..63 bits.
  void put(Word value, std::uint32_t bits) {
    if (used_ < word_bits) out_.back() |= value << used_;
    if (used_ + bits > word_bits) {
      out_.push_back(value >> (word_bits - used_));
      used_ -= word_bits;
    }
    used_ += bits;
  }

 private:
  std::vector<Word>& out_;
  std::uint32_t used_ = word_bits;  // of the last word
};

}  // namespace mcssolve::count
