// Lists the solutions that the tables describe, like an odometer whose digits are the pieces, the eliminated
// variables in reverse, and the parts. The tables tell which values extend, so no step leads to a dead end.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "cdcl/solver/enumerator.hpp"
#include "engines/decompose/existence.hpp"
#include "engines/decompose/tables.hpp"

namespace mcssolve::decompose {

class Lister {
 public:
  /// The elimination must have found solutions. The first one is ready at once.
  Lister(const Tables& tables, const Existence& existence);

  /// By literal code. Only projected variables have values.
  [[nodiscard]] std::span<const cdcl::Value> values() const { return values_; }
  /// Moves to the next solution, if there is one.
  bool advance();

 private:
  using InnerValues = std::span<const std::uint8_t>;

  /// Goes through the extensions of one row of a part, other than its witness.
  struct Extensions {
    std::unique_ptr<cdcl::Solver> solver;
    std::vector<bool> listed;
    std::optional<cdcl::Enumerator> models;
    std::vector<std::uint8_t> found;  // while they are few enough to remember
    std::size_t count = 0;
  };

  struct Digit {
    std::uint32_t table = 0;
    std::uint32_t row = 0;
    const std::vector<std::uint8_t>* remembered = nullptr;
    std::size_t next = 0;  // in `remembered`
    std::unique_ptr<Extensions> search{};
  };

  void set(cdcl::Var var, bool value);
  void set(const Part& part, InnerValues extension);
  [[nodiscard]] std::uint32_t row_of(std::uint32_t table) const { return plan_.row_of(table, values_); }
  [[nodiscard]] InnerValues witness(const Digit& digit) const;
  bool try_value(std::uint32_t table, bool value);
  void reset(Digit& digit);
  bool turn(Digit& digit);
  bool search_next(Digit& digit);

  const Plan& plan_;
  const Tables& tables_;
  const Existence& existence_;
  std::vector<cdcl::Value> values_;
  std::vector<Digit> digits_;
  /// The further extensions of rows that have few, so that the fast digits need no solver.
  std::map<std::pair<const Rows*, std::uint32_t>, std::vector<std::uint8_t>> remembered_;
  std::size_t memory_left_ = tables_.workload().constraints.settings().all_remembered_bytes;
};

}  // namespace mcssolve::decompose
