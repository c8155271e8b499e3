// probSAT (Balint and Schöning): flips a variable of a false clause, the likelier the fewer clauses that
// makes false. It refutes nothing, but on problems without structure it finds models far sooner than a
// solver.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/lists.hpp"
#include "base/random.hpp"
#include "cdcl/formula/literal.hpp"

namespace mcssolve::portfolio {

class LocalSearch {
 public:
  /// The clauses must be normalised, and none empty.
  LocalSearch(const Lists<cdcl::Lit>& clauses, std::uint32_t variables);

  /// Goes on for about so many steps of `cdcl::Solver::work`. Returns whether all clauses hold.
  bool run(std::uint64_t steps);
  /// Indexed by the codes of literals.
  [[nodiscard]] std::span<const cdcl::Value> values() const { return values_; }
  /// The least number of false clauses so far.
  [[nodiscard]] std::uint32_t fewest_false() const { return fewest_false_; }

 private:
  struct State {
    std::uint32_t true_count = 0;
    std::uint32_t true_vars = 0;  // their exclusive or, which names the variable if it is only one
    std::uint32_t place = 0;      // in `false_clauses_`
  };

  cdcl::Lit pick(std::span<const cdcl::Lit> clause);
  void make_true(cdcl::Lit lit);
  void note_false(std::uint32_t clause);

  Lists<cdcl::Lit> clauses_;
  Lists<std::uint32_t> occurrences_;  // by literal code
  std::vector<cdcl::Value> values_;
  std::vector<State> states_;
  std::vector<std::uint32_t> breaks_;  // by variable: the clauses that it alone satisfies
  std::vector<std::uint32_t> false_clauses_;
  std::array<std::uint32_t, 32> weights_{};  // by the number of breaks
  std::uint32_t fewest_false_ = no_index;
  Random random_{1};
};

}  // namespace mcssolve::portfolio
