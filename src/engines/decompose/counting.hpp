// The semiring of the natural numbers: in how many ways a row extends, as far as the projection tells. With a
// circuit, each row gets a gate that has those ways.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <stop_token>
#include <utility>
#include <vector>

#include "base/big_integer.hpp"
#include "engines/count/circuit.hpp"
#include "engines/count/progress.hpp"
#include "engines/count/task.hpp"
#include "engines/decompose/elimination.hpp"

namespace mcssolve::decompose {

struct CountRequest {
  /// By variable: hidden ones that the projected ones determine may be marked here.
  const std::vector<bool>& determined;
  count::Progress& progress;
  count::Circuit* circuit = nullptr;  ///< it allows only one thread
};

class Counting final : public Semiring {
 public:
  /// If `live` has the rows of each table that are part of a whole solution, long counts skip all others.
  Counting(const Plan& plan, std::vector<Rows> live, const CountRequest& request, std::uint64_t cache_bytes)
      : plan_(plan),
        live_(std::move(live)),
        request_(request),
        cache_bytes_(cache_bytes),
        amounts_(plan.table_count()) {}

  Rows solve(const Tables& tables, std::uint32_t table, const std::stop_token& stop) override;
  /// It releases the inputs, since long counts take much memory.
  void combine(Tables& tables, std::uint32_t table, const Rows& joint) override;
  void append_shape(std::uint32_t table, std::vector<std::uint32_t>& shape) const override;
  void share(std::uint32_t table, std::uint32_t twin) override { amounts_[table] = amounts_[twin]; }

  /// The amount of all solutions, after an elimination that found some.
  [[nodiscard]] BigInteger total() const;

 private:
  [[nodiscard]] std::span<const std::uint8_t> wanted_rows(std::uint32_t table) const;
  [[nodiscard]] std::vector<bool> projection_of(const Part& part) const;
  [[nodiscard]] count::Amounts count_part(const Tables& tables, std::uint32_t table,
                                          const std::stop_token& stop) const;
  [[nodiscard]] count::Amounts sum_numbers(const Bucket& bucket, const Rows& joint,
                                           const std::stop_token& stop) const;
  [[nodiscard]] count::Amounts sum_gates(const Bucket& bucket, const Rows& joint,
                                         const std::stop_token& stop) const;

  const Plan& plan_;
  std::vector<Rows> live_;
  CountRequest request_;
  std::uint64_t cache_bytes_;                                   // for each part that is being counted
  std::vector<std::shared_ptr<const count::Amounts>> amounts_;  // null where each possible row counts once
};

}  // namespace mcssolve::decompose
