// Ground rules and bridge rules in flat arrays. The instances of one rule mostly have one shape, so a block
// of rules that agree in context, kind and lengths keeps a single record.
#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <vector>

#include "model/ids.hpp"

namespace mcssolve::model {

enum class RuleKind : std::uint8_t {
  disjunctive,  ///< some head atom follows; with one that is a normal rule, with none a constraint
  choice,       ///< any head atoms may follow
  bridge,       ///< like `disjunctive`, but the body may read any context and needs no foundation
};

/// A view of one rule. Once stored, its head and its body are sorted sets.
struct Rule {
  ContextId context{};
  RuleKind kind = RuleKind::disjunctive;
  std::span<const Atom> head{};
  std::span<const Literal> body{};
  /// Empty for a conjunction. Otherwise one positive weight for each body literal: the body holds if the
  /// weights of its true literals reach `bound`. The sum of all weights is below 2^60.
  std::span<const Weight> weights{};
  Weight bound = 0;

  [[nodiscard]] bool weighted() const { return !weights.empty(); }
  // A conjunction is a sum too: each literal weighs 1, and all are needed.
  [[nodiscard]] Weight weight(std::size_t literal) const { return weighted() ? weights[literal] : 1; }
  [[nodiscard]] Weight needed_weight() const { return weighted() ? bound : static_cast<Weight>(body.size()); }
};

/// Of stored rules.
bool operator==(const Rule& a, const Rule& b);
std::uint64_t hash_of(const Rule& rule);

class RuleStore {
 public:
  /// Copies the rule, which must not be a view into this store. Repeated literals add up their weights.
  RuleId add(const Rule& rule);

  /// Replaces each context c by `names[c]`.
  void rename_contexts(std::span<const ContextId> names) {
    for (Record& record : std::span(records_).first(records_.size() - 1))
      record.set(names[index(record.context())], record.kind());
  }
  /// Keeps the memory.
  void clear();

  [[nodiscard]] std::uint32_t size() const { return size_; }
  /// In all heads and bodies.
  [[nodiscard]] std::size_t literal_count() const { return heads_.size() + bodies_.size(); }

  Rule operator[](RuleId id) const {
    const Block block = blocks_[index(id) / block_size];
    const std::uint32_t position = index(id) % block_size;
    if (block.uniform) return in_uniform_block(block.first, position);
    const std::uint32_t at = block.first + position;
    const Record& record = records_[at];
    const Record& next = records_[at + 1];
    Rule rule{record.context(),
              record.kind(),
              {heads_.data() + record.head, heads_.data() + next.head},
              {bodies_.data() + record.body, bodies_.data() + next.body}};
    if (at < first_weights_.size() && first_weights_[at] != no_index) {
      rule.bound = weights_[first_weights_[at]];
      rule.weights = {weights_.data() + first_weights_[at] + 1, rule.body.size()};
    }
    return rule;
  }

 private:
  /// Where a rule starts in the arrays. The last record only marks their ends.
  struct Record {
    static constexpr std::uint32_t kinds = 4;

    std::uint32_t head = 0;
    std::uint32_t body = 0;
    std::uint32_t context_and_kind = 0;

    [[nodiscard]] ContextId context() const { return ContextId{context_and_kind / kinds}; }
    [[nodiscard]] RuleKind kind() const { return static_cast<RuleKind>(context_and_kind % kinds); }
    void set(ContextId context, RuleKind kind) {
      assert(index(context) <= no_index / kinds);
      context_and_kind = index(context) * kinds + index(kind);
    }
  };

  struct Block {
    std::uint32_t first : 31 = 0;  // of its records
    bool uniform : 1 = false;
  };
  static constexpr std::uint32_t block_size = 64;

  [[nodiscard]] Rule in_uniform_block(std::uint32_t first, std::size_t position) const {
    const Record& record = records_[first];
    const std::size_t heads = (records_[first + 1].head - record.head) / block_size;
    const std::size_t literals = (records_[first + 1].body - record.body) / block_size;
    return {record.context(),
            record.kind(),
            {heads_.data() + record.head + position * heads, heads},
            {bodies_.data() + record.body + position * literals, literals}};
  }
  void add_weighted_body(const Rule& rule);
  void close_block();

  std::uint32_t size_ = 0;
  std::vector<Block> blocks_{Block{}};
  std::vector<Record> records_{Record{}};
  std::vector<Atom> heads_;
  std::vector<Literal> bodies_;
  std::vector<Weight> weights_;  // for each weighted rule its bound, then its weights
  /// By record, up to the last weighted rule: its place in `weights_`, or `no_index`.
  std::vector<std::uint32_t> first_weights_;
};

}  // namespace mcssolve::model
