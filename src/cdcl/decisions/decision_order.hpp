// Which variable to decide next: the one most active in recent conflicts (EVSIDS, after Chaff and MiniSat).
//
// Variables that no conflict has touched stay out of the heap and go in index order. That is cheap on
// millions of variables, and keeps the decisions of one context together.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

class DecisionOrder {
 public:
  void resize(std::uint32_t variables) {
    activity_.resize(variables, 0);
    place_.resize(variables, untouched);
    if (!biases_.empty()) biases_.resize(variables);
  }

  /// Rewards the variables of a conflict, and lets all earlier rewards fade by the factor `decay`.
  void bump(std::span<const Var> vars, double decay);

  // What hints change.
  void set_level(Var var, std::int32_t level);
  void set_factor(Var var, std::int32_t factor);
  void add_activity(Var var, double amount);

  /// The variable has become unassigned.
  void release(Var var) {
    const std::uint32_t place = place_[index(var)];
    if (place == untouched) {
      next_untouched_ = std::min(next_untouched_, index(var));
    } else if (place == outside) {
      insert(var);
    }
  }

  /// The best unassigned variable. There must be one.
  Var best(const Trail& trail);

  [[nodiscard]] bool precedes(Var a, Var b) const {
    if (!biases_.empty() && biases_[index(a)].level != biases_[index(b)].level)
      return biases_[index(a)].level > biases_[index(b)].level;
    return activity_[index(a)] > activity_[index(b)];
  }

 private:
  static constexpr std::uint32_t untouched = no_index;
  static constexpr std::uint32_t outside = no_index - 1;

  struct Bias {
    std::int32_t level = 0;
    std::int32_t factor = 1;
  };

  void reposition(Var var);
  void sift_down(std::uint32_t place);
  void insert(Var var);
  void sift_up(std::uint32_t place);
  void pop();

  std::vector<double> activity_;
  std::vector<Bias> biases_;          // empty without hints
  std::vector<std::uint32_t> place_;  // in the heap, or one of the two marks
  std::vector<Var> heap_;
  std::uint32_t next_untouched_ = 0;
  double reward_ = 1;
};

}  // namespace mcssolve::cdcl
