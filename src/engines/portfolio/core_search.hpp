// Lower bounds from cores, by OLL (Andres, Kaufmann, Matheis and Schaub; Morgado, Dodaro and Marques-Silva).
//
// It assumes that no *soft* literal costs anything. A core of these raises the bound by its least weight, and
// a totalizer over the core gives new softs: "a second one is true", then "a third". Heavy softs are assumed
// first (stratification), totalizers wait until a stratum has no more cores (Berg and Järvisalo), and a soft
// that weighs more than the gap between the bounds becomes false (hardening). All of it holds in every
// optimal solution.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "cdcl/formula/totalizer.hpp"
#include "engines/portfolio/prover.hpp"

namespace mcssolve::portfolio {

class CoreSearch final : public ProvingMember {
 public:
  CoreSearch(Board& board, Prover& prover, team::Claim claim)
      : ProvingMember(board, prover), claim_(std::move(claim)) {}

  [[nodiscard]] std::uint64_t claim(std::uint64_t left) const override { return claim_(left); }
  void synchronize() override;

  [[nodiscard]] std::size_t core_count() const { return cores_.size(); }
  /// Adds what it knows of the solutions with this optimal cost. `names` has the formula's literal for each
  /// variable of the encoding. Returns whether that leaves no other solutions.
  bool add_optimality(Weight optimum, std::vector<Lit> names, cdcl::Formula& formula);

 private:
  struct Soft {
    Lit lit;
    Weight weight = 0;
    std::uint32_t core = no_index;  ///< if it is the last output of a totalizer
  };
  struct Core {
    std::vector<Lit> lits;
    Weight weight = 0;
    std::optional<cdcl::Totalizer> totalizer{};
    std::vector<Lit> outputs{};  ///< for at least 2, 3, ...
  };

  void improve(std::uint64_t steps) override;
  Soft& soft(Lit lit) { return softs_[soft_of_[index(lit.var())]]; }
  void add_soft(const Soft& fresh);
  void harden();
  std::vector<Lit> stratum();
  bool lower_threshold();
  void relax(std::vector<Lit> lits);
  void add_output(std::uint32_t core);
  bool add_waiting_outputs();
  void shrink(std::vector<Lit>& assumptions);
  cdcl::Outcome solve(std::vector<Lit>& assumptions, cdcl::Limit limit);

  team::Claim claim_;
  cdcl::Solver* solver_ = nullptr;                               // the prover's, from the first round on
  Weight noted_bound_ = std::numeric_limits<Weight>::min() / 2;  // the lower bound at its last gain
  Weight threshold_ = no_cost;
  std::vector<Soft> softs_;
  std::vector<std::uint32_t> soft_of_;  // by variable
  std::vector<Core> cores_;
  std::vector<std::uint32_t> waiting_;  // cores whose next output is due
  std::vector<Lit> hardened_;
  std::uint64_t shrinking_work_ = 0;
  std::uint64_t conflicts_to_shrink_ = 0;  // grows with those that the core took
};

}  // namespace mcssolve::portfolio
