// The partial assignment, in the order in which it was made, with the reason for each step.
#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <vector>

#include "cdcl/formula/literal.hpp"

namespace mcssolve::cdcl {

struct Reason {
  enum Kind : std::uint32_t {
    none,                 ///< a decision, an assumption or a unit
    binary,               ///< `data` is the code of the clause's other literal
    clause,               ///< `data` is a `ClauseRef`
    propagator,           ///< this and the next kinds number the propagators; `data` is theirs
    ternary = 1U << 31U,  ///< `data` and the rest of `kind` are the codes of the clause's other literals
  };

  static Reason of_ternary(Lit first, Lit second) { return {ternary | second.code(), first.code()}; }
  std::uint32_t kind = none;
  std::uint32_t data = 0;
};

class Trail {
 public:
  void resize(std::uint32_t variables) {
    values_.resize(2 * std::size_t{variables}, Value::open);
    steps_.resize(variables);
    lits_.resize(variables);
  }

  [[nodiscard]] std::uint32_t variables() const { return size32(steps_); }
  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] bool complete() const { return size_ == lits_.size(); }
  Lit operator[](std::uint32_t position) const { return lits_[position]; }

  /// Indexed by the codes of literals.
  [[nodiscard]] std::span<const Value> values() const { return values_; }
  [[nodiscard]] Value value(Lit lit) const { return values_[lit.code()]; }
  [[nodiscard]] bool is_true(Lit lit) const { return value(lit) == Value::yes; }
  [[nodiscard]] bool is_false(Lit lit) const { return value(lit) == Value::no; }
  [[nodiscard]] bool is_open(Lit lit) const { return value(lit) == Value::open; }

  [[nodiscard]] std::uint32_t level(Lit lit) const { return steps_[index(lit.var())].level; }
  [[nodiscard]] std::uint32_t position(Lit lit) const { return steps_[index(lit.var())].position; }
  [[nodiscard]] Reason reason(Lit lit) const { return steps_[index(lit.var())].reason; }
  void set_reason(Lit lit, Reason reason) { steps_[index(lit.var())].reason = reason; }

  [[nodiscard]] std::uint32_t level() const { return level_; }
  /// How many literals stay after backtracking to `level`.
  [[nodiscard]] std::uint32_t size_at(std::uint32_t level) const {
    return level < level_ ? starts_[level] : size_;
  }
  [[nodiscard]] Lit decision(std::uint32_t level) const { return lits_[starts_[level - 1]]; }

  /// Counts the steps of propagators, so that budgets of work cover them.
  void spend(std::uint64_t steps) const { spent_ += steps; }
  [[nodiscard]] std::uint64_t spent() const { return spent_; }

  void open_level() {
    starts_.push_back(size_);
    ++level_;
  }

  void assign(Lit lit, Reason reason) {
    assert(is_open(lit));
    set_true(lit, values_);
    steps_[index(lit.var())] = {level_, size_, reason};
    lits_[size_++] = lit;
  }

  /// A literal that holds unconditionally. It counts as level 0 wherever on the trail it stands.
  void assign_unit(Lit lit) {
    assign(lit, {});
    steps_[index(lit.var())].level = 0;
  }

  /// Calls `undone(lit)` for each literal that is taken back, the latest first.
  template <class Undone>
  void backtrack(std::uint32_t level, Undone undone) {
    const std::uint32_t kept = size_at(level);
    for (std::uint32_t position = size_; position > kept;) {
      const Lit lit = lits_[--position];
      values_[lit.code()] = values_[(~lit).code()] = Value::open;
      undone(lit);
    }
    size_ = kept;
    level_ = level;
    starts_.resize(level);
  }

 private:
  struct Step {
    std::uint32_t level = 0;
    std::uint32_t position = 0;
    Reason reason;
  };

  std::vector<Value> values_;
  std::vector<Step> steps_;
  std::vector<Lit> lits_;
  std::vector<std::uint32_t> starts_;
  std::uint32_t size_ = 0;
  std::uint32_t level_ = 0;
  mutable std::uint64_t spent_ = 0;
};

}  // namespace mcssolve::cdcl
