// Names the partial sums of weighted literals, in a binary tree (Bailleux and Boufkhad; with weights, Joshi,
// Martins and Manquinho). One learned clause about such a sum can do the work of exponentially many about its
// terms. The tree grows only as far as the bounds that are asked for (Martins, Joshi, Manquinho and Lynce).
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "cdcl/formula/formula.hpp"

namespace mcssolve::cdcl {

class Totalizer {
 public:
  enum class Outputs : std::uint8_t {
    defined,  ///< true exactly if the sum is reached, so they add no model
    implied,  ///< true if it is reached and otherwise free, which takes half the clauses
  };

  /// There must be a term, and all weights positive.
  Totalizer(std::span<const WeightedLit> terms, Outputs outputs);

  /// The output for "the true terms weigh at least `bound`". The bound must rise from call to call, and be
  /// at most the weight of all. Each call's formula must have the variables that the earlier calls added.
  /// If it takes more than `most_clauses`, it returns nothing, and leaves itself and the formula of no use.
  std::optional<Lit> at_least(Weight bound, Formula& formula,
                              std::uint64_t most_clauses = std::numeric_limits<std::uint64_t>::max());

 private:
  /// The sum of some terms. It has an output for each value that it can take below the last bound, and one
  /// for that bound if it can reach it.
  struct Node {
    std::vector<Weight> values{0};  // rising
    std::vector<Lit> outputs{true_lit};

    /// `false_lit` behind the last.
    [[nodiscard]] Lit output(std::size_t position) const {
      return position < outputs.size() ? outputs[position] : false_lit;
    }
    /// Of the least value that is not below this one.
    [[nodiscard]] std::size_t position(Weight value) const;
  };

  void add_outputs(Node& sum, const Node& left, const Node& right, Weight bound, Formula& formula) const;
  void add_clauses(const Node& sum, const Node& left, const Node& right, Weight bound,
                   Formula& formula) const;

  Outputs outputs_;
  std::size_t leaves_;
  std::vector<Node> nodes_;  // the leaves, and then a parent for each two nodes
  Weight last_bound_ = 0;
};

/// States once more that the true terms reach the bound, over defined partial sums. Returns false, and leaves
/// the formula of no use, if that takes more than about `most_clauses`.
bool add_totalized(Formula& formula, std::span<const WeightedLit> terms, Weight bound,
                   std::uint64_t most_clauses);

}  // namespace mcssolve::cdcl
