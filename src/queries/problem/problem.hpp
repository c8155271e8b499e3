// A system under one set of options, compiled once. No query changes it.
#pragma once

#include <cstdint>
#include <mcssolve/solver.hpp>
#include <stop_token>
#include <vector>

#include "engines/logic/translation.hpp"
#include "queries/problem/scope.hpp"

namespace mcssolve::solve {

class Problem {
 public:
  /// Translates the evaluated contexts. The system must outlive this.
  Problem(const model::GroundSystem& system, Options options, const Settings& settings,
          const std::stop_token& stop);
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  [[nodiscard]] const model::GroundSystem& system() const { return system_; }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] const Settings& settings() const { return theory().settings; }
  [[nodiscard]] const Scope& scope() const { return scope_; }
  [[nodiscard]] const logic::Translation& translation() const { return translation_; }
  [[nodiscard]] const cdcl::Theory& theory() const { return translation_.theory; }

  /// By variable; empty if all are.
  [[nodiscard]] const std::vector<bool>& projected_variables() const { return projected_variables_; }
  /// The literals of the atoms that are printed.
  [[nodiscard]] std::vector<cdcl::Lit> printed_literals() const;
  /// The bytes that tables may take, and likewise the caches of counting.
  [[nodiscard]] std::uint64_t table_memory() const;

 private:
  const model::GroundSystem& system_;
  Options options_;
  Scope scope_;
  logic::Translation translation_;
  std::vector<bool> projected_variables_;
};

/// Those of the objective that queries heed, the highest first.
std::vector<std::int32_t> priorities_of(const model::GroundSystem& system, const Options& options);

}  // namespace mcssolve::solve
