// Runs a plan: finds every substitution for a body by nested loops over indexes, with its ground literals.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "language/ground/domain/indexes.hpp"
#include "language/ground/join/computed_index.hpp"
#include "language/ground/join/evaluator.hpp"
#include "language/ground/join/planner.hpp"

namespace mcssolve::ground {

/// What a join does with what is known about atoms.
enum class JoinMode : std::uint8_t {
  as_written,  ///< nothing; atoms need not even be derivable
  literal,     ///< positive atoms must be derivable, and every literal stays
  unrefuted,   ///< likewise, but an instance that negates a fact is dropped
  simplify,    ///< drops the true literals, and the instances with a false one
};

class Join {
 public:
  using Visit = std::function<void()>;
  /// Finds the values that an aggregate can take, and calls `Visit` with each.
  using Assign = std::function<void(std::uint32_t aggregate, const std::function<void(Symbol)>&)>;

  Join(Evaluator& evaluator, Domain& domain, Indexes& indexes, Allowance& allowance)
      : evaluator_(evaluator), domain_(domain), indexes_(indexes), allowance_(allowance) {}

  /// Starts on a statement, with no variable bound.
  void reset(const Statement& statement, JoinMode mode, Assign assign);
  /// Extends the substitution by the steps, and calls `visit` for each result.
  void follow(std::span<const Step> steps, const Visit& visit);

  /// Fills the indexes of the step, so that helper threads can use them in this round.
  void prepare(const Step& step);
  /// A join in the same mode, for a helper thread.
  [[nodiscard]] Join with(Evaluator& evaluator, Allowance& allowance) const;
  void set_literals(std::span<const GroundLiteral> literals) {
    literals_.assign(literals.begin(), literals.end());
  }

  [[nodiscard]] JoinMode mode() const { return mode_; }
  /// Returns the mode before.
  JoinMode set_mode(JoinMode mode) { return std::exchange(mode_, mode); }
  /// A stack: the open atoms of the body, and then those of whatever steps have been followed since.
  /// `no_entry` stands for the matches of a `not p(_)` that are not all known yet.
  [[nodiscard]] std::span<const GroundLiteral> literals() const { return literals_; }

 private:
  bool passes(const Step& step);
  bool compares(const Literal& comparison);
  void branch(std::span<const Step> steps, const Visit& visit);
  void scan(std::span<const Step> steps, const Visit& visit);
  void count_up(std::span<const Step> steps, std::int64_t first, std::int64_t last, const Visit& visit);
  ComputedIndex::Table* table_of(const Step& step, std::int64_t first_number = 0);
  template <class Take>
  bool take_indexed_numbers(const Step& step, std::int64_t first, std::int64_t last, Take take);
  void index_atoms(const Step& step, ComputedIndex::Table& table);
  bool matches(const Step& step, EntryId entry);
  bool look_up(const Step& step);
  bool exclude(const Step& step);
  template <class Found>
  std::uint32_t for_each_match(const Step& step, Found found);
  [[nodiscard]] bool simplifies(const Literal& literal, const Predicate& predicate) const;
  bool push(EntryId entry, const Literal& literal, const Predicate& predicate);

  Evaluator& evaluator_;
  Domain& domain_;
  Indexes& indexes_;
  Allowance& allowance_;
  bool carries_facts_ = true;  // of the statement
  JoinMode mode_ = JoinMode::simplify;
  Assign assign_;
  std::vector<GroundLiteral> literals_;
  std::vector<Symbol> arguments_;
};

}  // namespace mcssolve::ground
