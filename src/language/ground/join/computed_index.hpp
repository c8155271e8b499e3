// A hash join on equations that cannot be solved. In `p(H), q(I), H = (I+1)\n` the atoms of `q` are indexed
// by the value of `(I+1)\n`, so that each `H` meets only its own.
//
// The index only passes over candidates that the plan would drop without a word. One whose arithmetic is
// undefined or overflows is always offered, so warnings and errors come just as they do without an index.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "language/ground/domain/chains.hpp"
#include "language/ground/join/evaluator.hpp"
#include "language/ground/join/planner.hpp"

namespace mcssolve::ground {

/// The *candidates* of a step are the atoms of its predicate, or the numbers of its interval, by position.
/// An *outer* term has its value from the steps before. An *inner* one gets it from the candidate, and from
/// outer variables that are *parameters*, like `K` in `(I+K)\n`. Each value of those has its own table.
class ComputedIndex {
 public:
  struct Table {
    std::vector<Symbol> parameters{};
    std::int64_t first_number = 0;  ///< of an interval
    std::uint64_t tried = 0;        ///< candidates, without its help
    Chains chains{};
    std::vector<std::uint32_t> keyless{};

    /// How many candidates it holds.
    [[nodiscard]] std::uint32_t size() const { return chains.size(); }
  };

  explicit ComputedIndex(const GroundSettings& settings) : settings_(settings) {}
  /// For the first of the steps, if tests that follow it give a key. `outer` marks what is bound before it.
  static std::shared_ptr<ComputedIndex> of(std::span<const Step> steps, const std::vector<bool>& outer,
                                           const GroundSettings& settings);

  [[nodiscard]] bool has_parameters() const { return !parameters_.empty(); }
  /// For the present values of the parameters, if there is one.
  Table* find_table(const Evaluator& evaluator, std::int64_t first_number = 0);
  /// Likewise, but adds an empty one while there are few.
  Table* find_or_add_table(const Evaluator& evaluator, std::int64_t first_number = 0);
  /// Whether so much was tried that the table should grow to this size.
  [[nodiscard]] bool should_grow(const Table& table, std::uint32_t size) const {
    return size > table.size() &&
           table.tried >= std::uint64_t{settings_.scans_before_index} * (size - table.size());
  }
  [[nodiscard]] bool can_hold_numbers(std::int64_t count) const {
    return count <= settings_.longest_indexed_interval;
  }

  /// Adds the candidates below `size`. `bind(position)` gives the variables the values of one, and returns
  /// whether it matches at all.
  template <class Bind>
  void grow(Table& table, std::uint32_t size, Evaluator& evaluator, Bind bind) const {
    const std::vector<Symbol> saved(evaluator.values().begin(), evaluator.values().end());
    while (table.size() < size) {
      evaluator.reset(saved.size());
      for (const std::uint32_t parameter : parameters_) evaluator.bind(parameter, saved[parameter]);
      bind(table.size()) ? add_bound(table, evaluator) : table.chains.skip();
    }
    std::ranges::copy(saved, evaluator.values().begin());
  }

  /// Visits the positions below `end` that may pass the tests, rising. Returns false, and visits none, if
  /// the table cannot tell.
  template <class Visit>
  [[nodiscard]] bool for_each(const Table& table, const Evaluator& evaluator, std::uint32_t end,
                              Visit visit) const {
    const std::optional<std::uint64_t> hash = end <= table.size() ? outer_hash(evaluator) : std::nullopt;
    if (!hash) return false;
    std::uint32_t keyed = table.chains.first(*hash);
    for (const std::uint32_t keyless : table.keyless) {
      if (keyless >= end) break;
      for (; keyed < keyless; keyed = table.chains.next(keyed)) visit(keyed);
      visit(keyless);
    }
    for (; keyed < end; keyed = table.chains.next(keyed)) visit(keyed);
    return true;
  }

 private:
  /// An inner term that the plan evaluates, and the pattern that it then matches, if any.
  struct Computation {
    const Term* source = nullptr;
    const Term* pattern = nullptr;
  };
  struct KeyPart {
    const Term* inner = nullptr;
    const Term* outer = nullptr;
  };

  bool make_inner(const Term& term, const std::vector<bool>& outer, std::vector<bool>& inner);
  bool take(const Step& step, const std::vector<bool>& outer, std::vector<bool>& inner);
  void add_bound(Table& table, Evaluator& evaluator) const;
  [[nodiscard]] std::optional<std::uint64_t> outer_hash(const Evaluator& evaluator) const;

  const GroundSettings& settings_;
  std::vector<std::uint32_t> parameters_;
  std::vector<Computation> computations_;
  std::vector<const Term*> outer_operations_;
  std::vector<KeyPart> key_;
  std::vector<Table> tables_;
};

/// Whether a scan of the atom would make one of the literals an equation that gives it a computed key.
bool completes_key(std::span<const Literal> literals, const Literal& atom, const std::vector<bool>& bound);
/// Gives an index to each step that can use one. `outer` marks the variables that are bound before the plan.
void add_computed_indexes(JoinPlan& plan, std::vector<bool> outer, const GroundSettings& settings);

}  // namespace mcssolve::ground
