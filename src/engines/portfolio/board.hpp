// What the searches of a portfolio share. They read it during a round, and write it when they synchronise.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "cdcl/solver/exchange.hpp"
#include "cdcl/solver/solver.hpp"
#include "engines/portfolio/encoding.hpp"
#include "engines/portfolio/incumbent.hpp"
#include "engines/portfolio/neighbourhoods.hpp"
#include "engines/team/search.hpp"

namespace mcssolve::portfolio {

struct Board {
  explicit Board(const Encoding& question) : encoding(question), lower_bound(question.objective().constant) {}

  const Encoding& encoding;
  Incumbent best{};
  /// `no_cost` if there is no solution.
  Weight lower_bound;
  /// By prover: the clauses that it has learned for the others in the last round.
  std::vector<cdcl::SharedClauses> clauses{};
  /// They come once a solution has not been proved optimal at once.
  std::optional<Neighbourhoods> neighbourhoods{};
  cdcl::SearchStatistics statistics{};

  /// The steps that each worker has had, and what that was when these last happened.
  std::uint64_t work = 0;
  std::uint64_t neighbourhoods_gained_at = 0;
  std::uint64_t cores_gained_at = 0;
  std::uint64_t shortest_round = 0;

  [[nodiscard]] bool is_recent(std::uint64_t earlier_work) const {
    return work <= earlier_work * encoding.settings().gains_last_percent / 100 + 2 * shortest_round;
  }
};

/// A search of a portfolio. It works on its own copy of the best solution, and with a lower bound of its own.
class Member : public team::Search {
 public:
  void work(std::uint64_t steps) final {
    if (board_.best.cost < best_.cost) best_ = board_.best;
    improve(steps);
  }
  void synchronize() override {
    if (best_.cost < board_.best.cost) board_.best = best_;
    board_.lower_bound = std::max(board_.lower_bound, lower_bound_);
  }
  [[nodiscard]] bool finished() const final {
    return std::max(lower_bound_, board_.lower_bound) >= std::min(best_.cost, board_.best.cost);
  }

 protected:
  /// The board must outlive this.
  explicit Member(Board& board) : board_(board), encoding_(board.encoding), lower_bound_(board.lower_bound) {}

  /// Tries to lower `best_` or to raise `lower_bound_`.
  virtual void improve(std::uint64_t steps) = 0;

  Board& board_;
  const Encoding& encoding_;
  const Settings& settings_ = encoding_.settings();
  Incumbent best_;
  Weight lower_bound_;
};

}  // namespace mcssolve::portfolio
