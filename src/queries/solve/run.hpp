// One query from start to end: its assumptions, and the engines set up for its attempts.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "queries/solve/problem.hpp"
#include "queries/solve/report.hpp"
#include "queries/solve/strategy.hpp"

namespace mcssolve::solve {

/// A solver, and what it must assume to work on the query.
struct Search {
  cdcl::Solver& solver;
  std::vector<cdcl::Lit> assumptions;
};

class Run {
 public:
  /// Both must outlive this.
  Run(Problem& problem, const Query& query)
      : problem_(problem), query_(query), report_(problem.options().engine) {}

  /// Runs the body, and turns a stop into a summary of what was found until then.
  Summary execute(const std::function<void()>& body);

  [[nodiscard]] Problem& problem() const { return problem_; }
  [[nodiscard]] const Options& options() const { return problem_.options(); }
  [[nodiscard]] std::uint64_t brief_search() const;
  [[nodiscard]] const Query& query() const { return query_; }
  [[nodiscard]] std::span<const cdcl::Lit> assumed() const { return assumed_lits_; }
  Report& report() { return report_; }
  Summary& summary() { return report_.summary(); }

  /// Detects the symmetries, if there is a breaking, and makes them the ones that the summary names.
  std::shared_ptr<const Sbc> detect(std::optional<Breaking> breaking);
  /// Whether the default symmetries might be widened to those that exchange contexts.
  bool may_widen() {
    return options().symmetry == Symmetry::global && problem_.has_alike_contexts(query_.stop);
  }
  /// Does or undoes that, for an answer that cannot show the difference.
  void widen(bool full);
  /// Whether a search with wider symmetries soon shows that there is no equilibrium.
  bool is_refuted_when_widened();
  /// Puts the attempt's symmetry breaking and budget in force in the search engine.
  Search start_search(const Attempt& attempt);
  /// Some equilibrium with these values of the projected variables. There must be one that the breaking
  /// keeps.
  Values completed(Values projection, std::optional<Breaking> breaking);
  /// Plans for the decompose engine, unless the options ask for search. Without `project`, every variable
  /// counts as projected.
  std::optional<PlanProfile> make_plan(std::optional<Breaking> breaking, bool project);
  void drop_plan() { decomposed_.reset(); }
  /// With the last plan, which must have been made for the attempt's breaking.
  decompose::DecomposeEngine& start_decomposition(const Attempt& attempt);

 private:
  void translate();

  Problem& problem_;
  const Query& query_;
  Report report_;
  Assumed assumed_;
  std::vector<cdcl::Lit> assumed_lits_;
  std::shared_ptr<const Sbc> sbc_;
  std::optional<Breaking> detected_for_;
  bool widened_ = false;
  std::unique_ptr<decompose::DecomposeEngine> decomposed_;
  std::optional<Breaking> planned_for_;
};

}  // namespace mcssolve::solve
