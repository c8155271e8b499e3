// The semiring of the natural numbers: in how many ways a row extends, as far as the projection tells.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <stop_token>
#include <utility>
#include <vector>

#include "base/big_integer.hpp"
#include "decompose/elimination.hpp"

namespace mcssolve::decompose {

class Counting final : public Semiring {
 public:
  /// If `live` has the rows of each table that are part of a whole solution, long listings skip all others.
  Counting(const Plan& plan, std::vector<Rows> live)
      : plan_(plan), live_(std::move(live)), counts_(plan.table_count()) {}

  Rows solve(const Tables& tables, std::uint32_t table, const std::stop_token& stop) override;
  /// It releases the inputs, since long counts take much memory.
  void combine(Tables& tables, std::uint32_t table, const Rows& joint) override;
  void describe(std::uint32_t table, std::vector<std::uint32_t>& shape) const override;
  void share(std::uint32_t table, std::uint32_t twin) override { counts_[table] = counts_[twin]; }

  /// After an elimination that found solutions.
  [[nodiscard]] BigInteger total() const;

 private:
  using Counts = std::vector<BigInteger>;

  [[nodiscard]] std::span<const std::uint8_t> wanted_rows(std::uint32_t table) const;
  [[nodiscard]] Counts sum_over_variable(const Bucket& bucket, const Rows& joint,
                                         const std::stop_token& stop) const;

  const Plan& plan_;
  std::vector<Rows> live_;
  std::vector<std::shared_ptr<const Counts>> counts_;  // null where each possible row counts once
};

}  // namespace mcssolve::decompose
