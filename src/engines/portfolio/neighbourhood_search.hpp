// Large-neighbourhood search (Shaw): keeps most choices of the best solution, and searches briefly for better
// values of the others. It starts from the choices that cause a random cost. Each way to do so has its own
// size of neighbourhood, which grows while searches are refuted, and is taken more often the more it has
// gained.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "engines/portfolio/board.hpp"
#include "engines/portfolio/cost_bound.hpp"

namespace mcssolve::portfolio {

class NeighbourhoodSearch final : public Member {
 public:
  /// The search that has the rest of its worker's time.
  enum class Beside : std::uint8_t { cores, branch_and_bound };

  NeighbourhoodSearch(Board& board, Beside beside, std::uint64_t seed);

  [[nodiscard]] std::uint64_t claim(std::uint64_t left) const override;
  void synchronize() override;

 private:
  enum class Style : std::uint8_t {
    cautious,    ///< tries the old values first
    optimistic,  ///< first decides that nothing costs, the heaviest first
    sideways,    ///< must avoid one cost, and may end at an equal total
  };
  static constexpr std::uint32_t styles = 3;

  struct Tactic {
    Neighbourhoods::Kind kind{};
    Style style{};
    double size = 0;
    // Both fade.
    double gain = 0;
    double work = 0;
  };

  void improve(std::uint64_t steps) override;
  Tactic& pick_tactic();
  Lit pick_cost();
  std::vector<Lit> causes(Lit cost, std::vector<Lit> chosen, std::size_t most);
  void step(Tactic& tactic, std::uint64_t most_steps);

  Beside beside_;
  std::unique_ptr<cdcl::Solver>
      solver_;  // without symmetry-breaking constraints, which would cut neighbourhoods
  std::optional<CostBound> bound_;
  bool has_gained_ = false;  // in the round at hand
  Random random_;
  std::vector<Tactic> tactics_;
  std::vector<Lit> free_of_cost_;
  std::uint64_t failures_ = 0;  // in a row
  std::uint64_t end_ = 0;
  std::uint64_t overhead_ = 0;  // the work outside the solver
};

}  // namespace mcssolve::portfolio
