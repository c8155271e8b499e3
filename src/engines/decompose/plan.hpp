// Decides, before any solving, in which order to eliminate the interface variables, and what to leave to
// search.
//
// Bucket elimination (Dechter) in a least-degree order. A hidden variable is eliminated by "exists" and a
// projected one by summing, so a projected variable must wait until no hidden one shares a table with it.
#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <stop_token>
#include <vector>

#include "engines/decompose/parts.hpp"

namespace mcssolve::decompose {

/// Joins the tables that mention a variable, and leaves one table without it.
struct Bucket {
  cdcl::Var variable{};
  std::vector<cdcl::Var> scope;  ///< of the resulting table, sorted
  std::vector<std::uint32_t> inputs;
};

/// Tables are numbered: those of the parts, then those of the buckets, then those of the pieces. Each is the
/// input of one later step, or has no variable and is a factor of the result.
struct Plan {
  std::vector<Part> parts;
  std::vector<Bucket> buckets;
  /// What was too wide for tables, in connected pieces without a boundary.
  std::vector<Part> pieces;

  [[nodiscard]] std::uint32_t first_bucket() const { return size32(parts); }
  [[nodiscard]] std::uint32_t first_piece() const { return first_bucket() + size32(buckets); }
  [[nodiscard]] std::uint32_t table_count() const { return first_piece() + size32(pieces); }
  /// For the table of a part or a piece.
  [[nodiscard]] const Part& part(std::uint32_t table) const {
    assert(!is_bucket(table));
    return table < first_bucket() ? parts[table] : pieces[table - first_piece()];
  }
  [[nodiscard]] const Bucket& bucket(std::uint32_t table) const {
    assert(is_bucket(table));
    return buckets[table - first_bucket()];
  }
  [[nodiscard]] bool is_bucket(std::uint32_t table) const {
    return table >= first_bucket() && table < first_piece();
  }
  /// Bit i of a row number is the value of variable i of the scope.
  [[nodiscard]] std::span<const cdcl::Var> scope(std::uint32_t table) const {
    return is_bucket(table) ? buckets[table - first_bucket()].scope : part(table).boundary();
  }
  /// The row of the table that agrees with these values, which are indexed by the codes of literals.
  [[nodiscard]] std::uint32_t row_of(std::uint32_t table, std::span<const cdcl::Value> values) const {
    const auto variables = scope(table);
    std::uint32_t row = 0;
    for (std::size_t bit = 0; bit < variables.size(); ++bit)
      row |= (values[cdcl::Lit(variables[bit]).code()] == cdcl::Value::yes ? 1U : 0U) << bit;
    return row;
  }
};

/// `projected` is indexed by variable. `memory` is in bytes.
Plan make_plan(const ConstraintList& constraints, const std::vector<bool>& projected, std::uint64_t memory,
               const std::stop_token& stop);

}  // namespace mcssolve::decompose
