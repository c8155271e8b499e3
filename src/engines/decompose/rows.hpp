// Between the row numbers of tables and the literals of a part's solver.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "cdcl/solver/solver.hpp"
#include "engines/decompose/plan.hpp"

namespace mcssolve::decompose {

std::vector<cdcl::Lit> local_boundary(const Part& part);
/// The local names of some of a piece's variables.
std::vector<cdcl::Lit> local_names(const Part& piece, std::span<const cdcl::Var> variables);

std::uint32_t row_of(const cdcl::Trail& trail, std::span<const cdcl::Lit> lits);
/// The literals, each with the sign that makes it true in the row.
std::vector<cdcl::Lit> row_literals(std::vector<cdcl::Lit> lits, std::uint32_t row);

/// For each row over a bucket's scope, with its variable as the highest bit: the row of a table over `scope`.
std::vector<std::uint32_t> rows_within(const Bucket& bucket, std::span<const cdcl::Var> scope);

/// Visits clauses that exclude the impossible rows over these literals.
void for_each_exclusion(std::span<const cdcl::Lit> lits, std::span<const std::uint8_t> possible,
                        const std::function<void(std::span<const cdcl::Lit>)>& visit);
/// Adds those clauses.
void exclude_rows(cdcl::Solver& solver, std::span<const cdcl::Lit> lits,
                  std::span<const std::uint8_t> possible);

}  // namespace mcssolve::decompose
