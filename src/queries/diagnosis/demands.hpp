// Literals that a system is asked to satisfy, such as "this constraint is on" or "this bridge rule stays". It
// finds which of them are refuted together. Independent parts of the system get solvers of their own, and a
// search that turns out hard is repeated with the symmetries of what is demanded.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "queries/problem/caches.hpp"
#include "queries/problem/problem.hpp"

namespace mcssolve::diagnosis {

/// Positions among the demands, rising.
using Subset = std::vector<std::uint32_t>;

Subset without(const Subset& all, const Subset& removed);

/// Some demands, each with its literal in one theory.
struct DemandLits {
  Subset demands;
  std::vector<cdcl::Lit> lits;

  /// The subset must be among the demands.
  [[nodiscard]] std::vector<cdcl::Lit> of(const Subset& subset) const;
  [[nodiscard]] Subset having(const cdcl::Trail& trail, cdcl::Value value) const;
};

/// Whether some demands can be met together.
struct Check {
  bool refuted = false;
  /// If so, those that suffice for the refutation.
  Subset core{};
  /// If symmetry gave that refutation, the orbit of each demand of the core.
  std::vector<std::uint32_t> orbits{};
  /// If not, all the demands that one solution meets.
  Subset met{};
};

class Demands {
 public:
  /// Constraints that share no variable with the others, and the demands on them.
  struct Part {
    cdcl::Theory theory;
    std::vector<cdcl::Lit> in_whole;  ///< for each variable of that theory
    DemandLits own{};
    std::unique_ptr<cdcl::Solver> solver{};
    Check on_all{};
  };

  /// The system must outlive this.
  Demands(const model::GroundSystem& system, const std::string& root, std::vector<model::Literal> demands,
          const Settings& settings, std::stop_token stop);

  [[nodiscard]] const solve::Problem& problem() const { return problem_; }
  solve::BeliefView& view() { return caches_.view; }
  [[nodiscard]] const cdcl::Theory& theory() const { return problem_.theory(); }
  /// In that theory.
  [[nodiscard]] const DemandLits& all() const { return all_; }
  [[nodiscard]] const ReasonSettings& settings() const { return problem_.settings().reasons; }
  [[nodiscard]] const std::stop_token& stop() const { return stop_; }

  /// The parts that cannot meet all their demands. Nothing if the system fails without any demand.
  std::optional<std::vector<Part>> failing_parts();
  Check check(Part& part, const Subset& subset);
  /// The steps after which a search should turn to `check_by_symmetry`. They double whenever that finds
  /// no symmetry.
  [[nodiscard]] std::uint64_t patience() const { return patience_; }
  /// On the whole system. Nothing if there is no symmetry to break.
  std::optional<Check> check_by_symmetry(const Subset& subset);

  /// Whether `left` demands are better examined by halving, now that `done` have been checked one by one.
  [[nodiscard]] bool halving_is_due(std::uint64_t done, std::uint64_t left) const {
    return done == settings().checks_before_halving && left >= settings().fewest_halved;
  }
  /// Demands of a failing part without which all its others can be met. Those that are hard to tell are
  /// missing.
  [[nodiscard]] Subset sole_culprits(const Part& part) const;

 private:
  class HardCheck;

  [[nodiscard]] std::vector<Part> split() const;
  [[nodiscard]] Check closed_under(const solve::Sbc& sbc, const Subset& subset,
                                   std::vector<cdcl::Lit> core) const;

  solve::Problem problem_;
  solve::Caches caches_{problem_};
  std::vector<model::Literal> demands_;
  DemandLits all_;
  std::stop_token stop_;
  std::uint64_t patience_ = 0;
};

}  // namespace mcssolve::diagnosis
