#include "engines/decompose/rows.hpp"

#include <algorithm>
#include <bit>

namespace mcssolve::decompose {

using cdcl::Lit;
using cdcl::Var;

std::vector<Lit> local_names(const Part& piece, std::span<const Var> variables) {
  std::vector<Lit> lits;
  const auto middle = piece.variables.begin() + piece.listed_size;
  for (const Var var : variables) {
    auto found = std::lower_bound(piece.variables.begin(), middle, var);
    if (found == middle || *found != var) found = std::lower_bound(middle, piece.variables.end(), var);
    lits.push_back(local(static_cast<std::size_t>(found - piece.variables.begin())));
  }
  return lits;
}

std::uint32_t row_of(const cdcl::Trail& trail, std::span<const Lit> lits) {
  std::uint32_t row = 0;
  for (std::size_t bit = 0; bit < lits.size(); ++bit) row |= (trail.is_true(lits[bit]) ? 1U : 0U) << bit;
  return row;
}

std::vector<Lit> row_literals(std::vector<Lit> lits, std::uint32_t row) {
  for (std::size_t bit = 0; bit < lits.size(); ++bit) lits[bit] = lits[bit] ^ ((row >> bit & 1U) == 0);
  return lits;
}

std::vector<Lit> local_boundary(const Part& part) {
  std::vector<Lit> lits(part.boundary_size);
  for (std::size_t i = 0; i < lits.size(); ++i) lits[i] = local(i);
  return lits;
}

std::vector<std::uint32_t> rows_within(const Bucket& bucket, std::span<const Var> scope) {
  std::vector<std::uint32_t> rows(std::size_t{2} << bucket.scope.size(), 0);
  for (std::size_t bit = 0; bit <= bucket.scope.size(); ++bit) {
    const auto found = std::find(scope.begin(), scope.end(),
                                 bit < bucket.scope.size() ? bucket.scope[bit] : bucket.variable);
    const std::uint32_t step = found == scope.end() ? 0 : 1U << (found - scope.begin());
    const std::size_t half = std::size_t{1} << bit;
    for (std::size_t row = 0; row < half; ++row) rows[half + row] = rows[row] + step;
  }
  return rows;
}

void exclude_rows(cdcl::Solver& solver, std::span<const Lit> lits, std::span<const std::uint8_t> possible) {
  for_each_exclusion(lits, possible, [&](std::span<const Lit> clause) { solver.add_clause(clause); });
}

void for_each_exclusion(std::span<const Lit> lits, std::span<const std::uint8_t> possible,
                        const std::function<void(std::span<const Lit>)>& visit) {
  std::vector<Lit> clause;
  for (std::size_t row = 0; row < possible.size();) {
    // One clause excludes the longest aligned run of impossible rows from here.
    const auto rest =
        possible.subspan(row, row == 0 ? possible.size() : std::size_t{1} << std::countr_zero(row));
    const std::size_t run =
        std::bit_floor(static_cast<std::size_t>(std::find(rest.begin(), rest.end(), 1) - rest.begin()));
    if (run > 0) {
      clause.clear();
      for (auto bit = static_cast<std::size_t>(std::countr_zero(run)); bit < lits.size(); ++bit) {
        clause.push_back(lits[bit] ^ ((row >> bit & 1U) != 0));
      }
      visit(clause);
    }
    row += std::max<std::size_t>(run, 1);
  }
}

}  // namespace mcssolve::decompose
