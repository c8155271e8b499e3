// Splits each context into its independent parts: constraints that share no variable but those that other
// contexts see.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engines/decompose/constraints.hpp"

namespace mcssolve::decompose {

struct Part {
  /// First the boundary, over which its table ranges; then the other projected variables; then the hidden
  /// ones.
  std::vector<cdcl::Var> variables;
  std::uint32_t boundary_size = 0;
  std::uint32_t listed_size = 0;  ///< the boundary and the other projected variables
  std::vector<std::uint32_t> constraints;
  /// The tables that it must agree with. Only a piece that is left to search has any.
  std::vector<std::uint32_t> inputs;

  /// Whether solving it may take real search.
  bool large = false;
  /// Whether one row may have very many solutions to count.
  bool has_many_projections = false;

  [[nodiscard]] std::span<const cdcl::Var> boundary() const {
    return std::span(variables).first(boundary_size);
  }
  [[nodiscard]] std::uint32_t inner_size() const { return size32(variables) - boundary_size; }
  /// A guess at the steps that its table takes.
  [[nodiscard]] std::uint64_t work() const {
    return (large ? Settings::steps_of_large_part : variables.size()) << boundary_size;
  }
};

/// Sorts the variables of a part, given in any order and with repetitions, as `Part` says.
void arrange(Part& part, const std::vector<bool>& shared, const std::vector<bool>& projected,
             const Settings& settings);

/// The variables that constraints of several contexts mention.
std::vector<bool> shared_variables(const ConstraintList& constraints);

/// Constraints form one part if they are connected by variables that are not `shared`.
std::vector<Part> split(const ConstraintList& constraints, const std::vector<bool>& shared,
                        const std::vector<bool>& projected);

}  // namespace mcssolve::decompose
