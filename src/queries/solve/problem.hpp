// A system under one set of options, and what is kept from query to query. Each piece is made when first
// needed.
#pragma once

#include <mcssolve/solver.hpp>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <tuple>
#include <utility>
#include <vector>

#include "engines/decompose/decompose_engine.hpp"
#include "engines/logic/theory.hpp"
#include "queries/solve/assumed_atoms.hpp"
#include "queries/solve/belief_view.hpp"
#include "queries/solve/sbc.hpp"
#include "queries/solve/scope.hpp"
#include "queries/solve/search_engine.hpp"
#include "symmetry/detection/dsd.hpp"

namespace mcssolve::solve {

class Problem {
 public:
  /// The system must outlive this.
  Problem(const model::GroundSystem& system, Options options, const Settings& settings = Settings(),
          const SwitchedExternals* switched = nullptr);
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  [[nodiscard]] const model::GroundSystem& system() const { return system_; }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const Scope& scope() const { return scope_; }
  AssumedAtoms& assumed_atoms() { return assumed_atoms_; }

  /// Must come before all that follows. Returns whether there was anything to do.
  bool translate(const std::stop_token& stop);
  [[nodiscard]] const logic::Translation& translation() const { return *translation_; }
  /// What queries work on: the translation's theory, or what `restrict` has put in its place.
  [[nodiscard]] const logic::Theory& theory() const {
    return restricted_ ? restricted_->theory : translation_->theory;
  }
  /// A copy of it, with the context of each section.
  [[nodiscard]] decompose::SectionedTheory sectioned_theory() const;
  /// Until the next query. The theory must only add to the present one.
  void restrict(decompose::SectionedTheory theory);
  /// By variable; empty if all are.
  [[nodiscard]] const std::vector<bool>& projected_variables() const { return projected_variables_; }
  /// The literals of the atoms that are printed.
  [[nodiscard]] std::vector<cdcl::Lit> printed_literals() const;
  [[nodiscard]] const BeliefView& view() const { return *view_; }
  const BeliefState& belief_state(Values values) { return view_->showing(values); }
  /// Those of the belief state that a callback has at hand.
  [[nodiscard]] Values shown_values() const { return view_->values(); }

  /// Whether some evaluated contexts look as if they could be exchanged.
  bool has_alike_contexts(const std::stop_token& stop);
  /// Detects the symmetries that respect the assumptions, unless they are those of the last call. With
  /// `full`, they may exchange contexts even if the options do not say so.
  std::shared_ptr<const Sbc> sbc(std::span<const model::Literal> assumed, Breaking breaking,
                                 const std::stop_token& stop, bool full = false);
  /// Between queries: drops what earlier ones have left behind, once that has grown large.
  void tidy();
  SearchEngine& search_engine(const std::stop_token& stop);
  [[nodiscard]] bool has_search_engine() const { return search_engine_.has_value(); }
  /// Frees its memory. The next call of `search_engine` starts afresh.
  void drop_search_engine() { search_engine_.reset(); }
  /// A copy of the theory with the assumptions and the symmetry breaking of one query.
  [[nodiscard]] decompose::SectionedTheory query_theory(std::span<const cdcl::Lit> assumed,
                                                        const Sbc* sbc) const;
  /// The bytes that tables may take, and likewise the caches of counting.
  [[nodiscard]] std::uint64_t table_memory() const;
  /// Without `project`, every variable counts as projected.
  [[nodiscard]] std::unique_ptr<decompose::DecomposeEngine> decompose_engine(
      std::span<const cdcl::Lit> assumed, const Sbc* sbc, bool project, const std::stop_token& stop) const;

 private:
  const model::GroundSystem& system_;
  Options options_;
  Settings settings_;
  Scope scope_;
  AssumedAtoms assumed_atoms_;
  symmetry::Dsd dsd_;
  std::optional<symmetry::Dsd> full_dsd_;
  std::optional<logic::Translation> translation_;
  std::vector<bool> projected_variables_;
  std::optional<BeliefView> view_;
  std::optional<decompose::SectionedTheory> restricted_;
  std::optional<SearchEngine> search_engine_;
  std::shared_ptr<const Sbc> sbc_;
  std::tuple<std::vector<model::Literal>, Breaking, bool> sbc_made_for_;
};

}  // namespace mcssolve::solve
