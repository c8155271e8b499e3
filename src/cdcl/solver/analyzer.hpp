// Conflict analysis: the first-UIP clause (Marques-Silva and Sakallah; Zhang et al.), without the literals
// that its other literals imply (Sörensson and Biere), and with one literal in place of several of one level
// where that is possible (Fleury and Biere).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cdcl/propagation/clause_store.hpp"
#include "cdcl/propagation/propagator.hpp"
#include "cdcl/propagation/trail.hpp"

namespace mcssolve::cdcl {

class Analyzer {
 public:
  Analyzer(const Trail& trail, ClauseStore& clauses, const Propagators& propagators)
      : trail_(trail), clauses_(clauses), propagators_(propagators) {}

  void resize(std::uint32_t variables) { marks_.resize(variables, Mark::none); }

  /// Derives a clause from a conflict that has a literal on the current level.
  void analyze(std::span<const Lit> conflict);

  /// The asserting literal comes first, and one of the next highest level second.
  [[nodiscard]] std::span<const Lit> learned() const { return learned_; }
  /// The variables that took part in the derivation.
  [[nodiscard]] std::span<const Var> involved() const { return involved_; }

  /// The decisions and assumptions from which it follows that these literals are false.
  std::vector<Lit> decisions_behind(std::span<const Lit> falsified);

  /// The number of decision levels among the assigned literals.
  std::uint32_t glue(std::span<const Lit> lits);
  /// Notes that a clause took part in a conflict.
  void touch(ClauseRef ref);

 private:
  enum class Mark : std::uint8_t { none, seen, implied, needed, shrinking };

  /// What the clause under construction has on one decision level.
  struct Level {
    std::uint32_t stamp = 0;
    std::uint32_t earliest = 0;
  };

  template <class Visit>
  void for_each_antecedent(Lit lit, Visit visit);
  void mark(Lit lit, Mark mark);
  void clear_levels();
  void minimize();
  bool is_implied(Lit lit);
  void shrink();
  [[nodiscard]] bool has_several_decisions(std::uint32_t level) const;
  Lit level_uip(std::span<const Lit> block);

  const Trail& trail_;
  ClauseStore& clauses_;
  const Propagators& propagators_;
  std::vector<Mark> marks_;
  std::vector<Var> marked_;
  std::vector<Var> involved_;
  std::vector<std::pair<Var, Mark>> shrinking_;
  std::vector<Lit> lower_;
  std::vector<Lit> learned_;
  std::vector<Lit> explanation_;
  std::vector<Level> levels_;
  std::uint32_t stamp_ = 0;  // the levels that lack it have nothing

  /// The depth-first search of `is_implied`: each frame owns the pending literals from `first` on.
  struct Frame {
    Lit lit;
    std::uint32_t first;
  };
  std::vector<Frame> frames_;
  std::vector<Lit> pending_;
};

}  // namespace mcssolve::cdcl
