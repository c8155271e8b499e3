// Carries out a plan over a semiring: solves the parts into tables, eliminates the buckets, and searches the
// pieces. Whatever does not depend on each other runs in parallel.
#pragma once

#include <cstdint>
#include <stop_token>
#include <vector>

#include "engines/decompose/tables.hpp"

namespace mcssolve::decompose {

/// What a table says of each possible row, beyond that it is possible. A semiring keeps those values itself.
/// Calls for different tables may come at the same time.
class Semiring {
 public:
  Semiring() = default;
  Semiring(const Semiring&) = delete;
  Semiring& operator=(const Semiring&) = delete;
  virtual ~Semiring() = default;

  /// Sums over the solutions of a part or a piece, row by row, and returns the rows that have any.
  virtual Rows solve(const Tables& tables, std::uint32_t table, const std::stop_token& stop) = 0;
  /// Multiplies the inputs of a bucket on its `joint` rows, and sums over its variable.
  virtual void combine(Tables& /*tables*/, std::uint32_t /*table*/, const Rows& /*joint*/) {}

  /// Appends whatever besides its constraints decides the table of a part.
  virtual void append_shape(std::uint32_t /*table*/, std::vector<std::uint32_t>& /*shape*/) const {}
  /// Gives a part the values of an equal one.
  virtual void share(std::uint32_t /*table*/, std::uint32_t /*twin*/) {}
};

/// Fills the tables. Returns false, and leaves them unfinished, as soon as one shows that there is no
/// solution.
bool eliminate(Tables& tables, Semiring& semiring);

}  // namespace mcssolve::decompose
