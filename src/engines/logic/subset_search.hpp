// Answers the questions of a `SubsetFormula`. A loop that is checked often gets a reduced formula.
#pragma once

#include <memory>
#include <span>
#include <stop_token>
#include <vector>

#include "base/settings/settings.hpp"
#include "cdcl/preprocess/removed_clauses.hpp"
#include "cdcl/solver/solver.hpp"
#include "engines/logic/subset_formula.hpp"

namespace mcssolve::logic {

class SubsetSearch {
 public:
  /// The formula and the settings must outlive this.
  SubsetSearch(const SubsetFormula& subset, const Settings& settings);

  /// Whether it finds a subset within so many conflicts.
  bool finds(std::span<const cdcl::Lit> assumptions, std::uint64_t conflicts, const std::stop_token& stop);
  /// In the subset that was found last.
  [[nodiscard]] bool is_true(cdcl::Lit lit) const { return values_[lit.code()] == cdcl::Value::yes; }

 private:
  void load(const cdcl::Formula& formula);
  void reduce(const std::stop_token& stop);

  const SubsetFormula& subset_;
  const Settings& settings_;
  std::unique_ptr<cdcl::Solver> solver_;
  bool is_reduced_ = false;
  preprocess::RemovedClauses removed_;

  std::vector<cdcl::Value> values_;
};

}  // namespace mcssolve::logic
