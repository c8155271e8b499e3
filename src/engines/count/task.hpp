// What is to be counted: the models of a theory, as far as a projection tells them apart.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/big_integer.hpp"
#include "cdcl/theory/theory.hpp"
#include "engines/count/circuit.hpp"

namespace mcssolve::count {

/// An *amount* for each row over some literals, where bit i of a row is the value of literal i. An amount is
/// a number of solutions or, if a circuit is being built, the gate that has them. Either way 0 means none.
using Amounts = std::vector<BigInteger>;

/// Says in how many ways a model extends to variables that the theory does not have.
struct TableFactor {
  std::vector<cdcl::Lit> lits;  ///< all projected
  const Amounts* amounts = nullptr;
};

/// All that it refers to must outlive it.
struct Task {
  const cdcl::Theory& theory;
  /// By variable; empty if all are.
  std::vector<bool> projected{};
  /// There is one count for each row over the variables 1..boundary_size, which must be projected.
  std::uint32_t boundary_size = 0;
  /// A flag for each row that may have a model; empty if all may.
  std::span<const std::uint8_t> rows{};
  std::vector<TableFactor> factors{};
  /// If given, it gets the solutions, without their boundary.
  Circuit* circuit = nullptr;
  /// What the circuit calls the variables from 1 on; empty if it calls them as the theory does.
  std::span<const cdcl::Var> names{};

  [[nodiscard]] std::uint32_t variables() const { return theory.formula.variables(); }
  [[nodiscard]] const Settings& settings() const { return theory.settings; }
  [[nodiscard]] std::uint32_t row_count() const { return 1U << boundary_size; }
  [[nodiscard]] bool projects(cdcl::Var var) const {
    return projected.empty() || (index(var) < projected.size() && projected[index(var)]);
  }
  [[nodiscard]] bool hides() const {
    for (std::uint32_t var = 1; var < variables(); ++var) {
      if (!projects(cdcl::Var{var})) return true;
    }
    return false;
  }
  /// The same for another theory over these variables.
  [[nodiscard]] Task over(const cdcl::Theory& other) const {
    return {other, projected, boundary_size, rows, factors, circuit, names};
  }
  /// Whether the variable is part of a solution.
  [[nodiscard]] bool records(cdcl::Var var) const { return index(var) > boundary_size && projects(var); }
  [[nodiscard]] cdcl::Var name(cdcl::Var var) const { return names.empty() ? var : names[index(var) - 1]; }
};

/// The literal over one variable of the boundary that is true in the row.
inline cdcl::Lit boundary_literal(std::uint32_t row, std::uint32_t bit) {
  return cdcl::Lit(cdcl::Var{bit + 1}, (row >> bit & 1U) == 0);
}

/// The factor's amount under an assignment of all its literals.
inline const BigInteger& amount_of(const TableFactor& factor, const cdcl::Trail& trail) {
  std::size_t row = 0;
  for (std::size_t bit = 0; bit < factor.lits.size(); ++bit)
    row |= std::size_t{trail.is_true(factor.lits[bit]) ? 1U : 0U} << bit;
  return (*factor.amounts)[row];
}

}  // namespace mcssolve::count
