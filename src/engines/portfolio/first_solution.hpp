// The searches that seek any solution, and retire once there is one.
#pragma once

#include <cstdint>
#include <optional>

#include "engines/portfolio/board.hpp"
#include "engines/portfolio/local_search.hpp"
#include "engines/portfolio/prover.hpp"

namespace mcssolve::portfolio {

/// Clause learning in the prover's own modes.
class FirstSolution final : public ProvingMember {
 public:
  FirstSolution(Board& board, Prover& prover) : ProvingMember(board, prover) {}

  [[nodiscard]] std::uint64_t claim(std::uint64_t left) const override {
    return board_.best.exists() ? 0 : left;
  }

 private:
  void improve(std::uint64_t steps) override;
};

/// Local search, for as long as it comes near a model. On a problem with structure it does not.
class Walk final : public Member {
 public:
  /// Whether the theory has only clauses, and no heuristic to follow.
  static bool applies(const Encoding& encoding);

  explicit Walk(Board& board) : Member(board) {}

  [[nodiscard]] std::uint64_t claim(std::uint64_t left) const override;
  void synchronize() override;

 private:
  void improve(std::uint64_t steps) override;

  std::optional<LocalSearch> search_;
  std::uint32_t turns_ = 0;
  bool has_given_up_ = false;
};

}  // namespace mcssolve::portfolio
