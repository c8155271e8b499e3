// The Boolean semiring: whether a row has a solution. It keeps one solution of each row of a part.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <stop_token>
#include <vector>

#include "engines/decompose/elimination.hpp"

namespace mcssolve::decompose {

class Existence final : public Semiring {
 public:
  explicit Existence(const Plan& plan) : witnesses_(plan.table_count()) {}

  Rows solve(const Tables& tables, std::uint32_t table, const std::stop_token& stop) override;
  void share(std::uint32_t table, std::uint32_t twin) override { witnesses_[table] = witnesses_[twin]; }

  /// Row after row, the values of the part's projected inner variables in one solution.
  [[nodiscard]] std::span<const std::uint8_t> witnesses(std::uint32_t table) const {
    return *witnesses_[table];
  }

 private:
  std::vector<std::shared_ptr<const std::vector<std::uint8_t>>> witnesses_;
};

}  // namespace mcssolve::decompose
