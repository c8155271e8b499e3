// Parsed statements, packed into bytes. A ground rule takes less room than its text, and a twentieth of what
// its `Statement` would.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "language/syntax/statement.hpp"

namespace mcssolve::syntax {

/// A rule of nothing but ground atoms and their negations, as nearly all rules of a large file are. It needs
/// no grounder.
struct PlainRule {
  struct Literal {
    ContextId context{};
    Symbol atom{};
    bool negated = false;
  };

  RuleKind kind = RuleKind::disjunctive;
  bool is_row = false;
  ContextId context{};  ///< of its head
  Place place{};
  Symbol label = no_symbol;
  std::vector<Literal> heads{};
  std::vector<Literal> body{};
};

/// All its terms get the place of the rule.
Statement statement_of(const PlainRule& rule);

class StatementStore {
 public:
  /// The position behind a statement.
  struct End {
    std::size_t blocks = 0;
    std::size_t bytes = 0;  ///< in the last block
    Place place{};          ///< the last one, from which the next is stored as a distance
  };

  /// Of a statement that is not rewritten.
  void add(const Statement& statement);
  /// In order. Each call gets a copy, which it may change.
  void for_each(const std::function<void(PlainRule&)>& visit_plain,
                const std::function<void(Statement&)>& visit_other) const;

  [[nodiscard]] End end() const { return {blocks_.size(), blocks_.back().size(), last_place_}; }
  /// Forgets all that follows.
  void cut(End end) {
    blocks_.resize(end.blocks);
    blocks_.back().resize(end.bytes);
    last_place_ = end.place;
  }

 private:
  // One array would leave as much again behind as it grows. No statement crosses blocks.
  std::vector<std::vector<std::uint8_t>> blocks_{1};
  Place last_place_;
  // These two only keep their memory.
  PlainRule plain_;
  std::vector<std::uint8_t> buffer_;
};

}  // namespace mcssolve::syntax
