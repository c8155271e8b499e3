// What one query owns: its assumptions, its summary, and the theory that an objective has restricted.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "queries/problem/caches.hpp"
#include "queries/problem/problem.hpp"
#include "queries/strategy/report.hpp"
#include "queries/strategy/strategy.hpp"

namespace mcssolve::solve {

/// A solver, and what it must assume to work on the query.
struct AssumingSolver {
  cdcl::Solver& solver;
  std::vector<cdcl::Lit> assumptions;
};

class Run {
 public:
  /// Reads the query's assumptions. All three must outlive this.
  Run(const Problem& problem, Caches& caches, const Query& query);
  /// With these assumptions in their place.
  Run(const Problem& problem, Caches& caches, const Query& query, Assumed assumed);

  /// Runs the body, and turns a stop into a summary of what was found until then.
  Summary execute(const std::function<void()>& body);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Options& options() const { return problem_.options(); }
  [[nodiscard]] const Query& query() const { return query_; }
  [[nodiscard]] std::span<const cdcl::Lit> assumed() const { return assumed_lits_; }
  Report& report() { return report_; }
  Summary& summary() { return report_.summary(); }
  BeliefView& view() { return caches_.view; }
  /// For an answer under this breaking, or without any.
  [[nodiscard]] Situation situation(std::optional<Breaking> breaking) const;

  /// What the query works on: the problem's theory, or what `restrict` has put in its place.
  [[nodiscard]] const cdcl::Theory& theory() const { return restricted_ ? *restricted_ : problem_.theory(); }
  /// The theory must only add to the present one. It may lack models that these constraints rule out.
  void restrict(cdcl::Theory theory, std::shared_ptr<const Sbc> presupposed);
  /// A copy of the theory with the assumptions and these constraints, if any.
  [[nodiscard]] cdcl::Theory whole_theory(const Sbc* sbc) const;

  bool has_alike_contexts() { return caches_.symmetries.has_alike_contexts(query_.stop); }
  /// Null for `GroupKind::none`, and if the theory is plainly refuted.
  std::shared_ptr<const Sbc> detect(Symmetries symmetries);
  /// Makes the summary name these symmetries, or else those that a restriction presupposes.
  void note_broken(const Sbc* sbc);

  /// The search engine, with these constraints in force.
  AssumingSolver solver(const std::shared_ptr<const Sbc>& sbc);
  /// Frees its memory, unless it has learned in earlier queries.
  void release_solver();
  /// Some equilibrium with these values of the projected variables. There must be one that the constraints
  /// keep.
  Values completed(Values projection, const std::shared_ptr<const Sbc>& sbc);

 private:
  void start(Assumed assumed);
  std::optional<SearchEngine>& engine() { return restricted_ ? restricted_engine_ : caches_.engine; }

  const Problem& problem_;
  Caches& caches_;
  const Query& query_;
  Report report_;
  std::vector<model::Literal> assumed_;
  std::vector<cdcl::Lit> assumed_lits_;
  bool inherits_engine_ = false;

  std::optional<cdcl::Theory> restricted_;
  std::shared_ptr<const Sbc> presupposed_;
  std::optional<SearchEngine> restricted_engine_;
};

}  // namespace mcssolve::solve
