// A solver that has the whole question, so that it can refute it. It serves one search after the other, and
// keeps what it has learned. Provers differ in their modes and exchange their best clauses (Hamadi, Jabbour
// and Sais).
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "cdcl/solver/solver.hpp"
#include "engines/portfolio/board.hpp"

namespace mcssolve::portfolio {

class Prover {
 public:
  /// Which of the other provers' clauses hold for it.
  enum class Seeks : std::uint8_t {
    any_solution,      ///< all of them, since none has a bound yet
    better_solutions,  ///< all of them
    all_optima,        ///< none: the others rule out solutions that only equal the best
  };

  /// The prover with this number, in a team of so many workers. The board must outlive it.
  Prover(Board& board, std::uint32_t number, std::uint32_t workers);

  /// For one round of a search. It makes the solver, or sets it up for another aim, if that is still to do.
  cdcl::Solver& solver_for(Seeks aim);
  /// Puts what it has learned and counted in the last round on the board.
  void synchronize();

 private:
  void set_up_for_first_solution();
  void set_up_for_costs();
  void break_symmetries();
  void receive();

  Board& board_;
  const Encoding& encoding_;
  std::uint32_t number_;
  std::uint32_t workers_;
  std::unique_ptr<cdcl::Solver> solver_;
  std::optional<Seeks> aim_;
  bool breaks_symmetries_ = false;
  bool has_worked_ = false;  // since it last synchronised
  cdcl::SearchStatistics reported_;
};

/// A search that works with a prover, which must outlive it.
class ProvingMember : public Member {
 public:
  void synchronize() override {
    Member::synchronize();
    prover_.synchronize();
  }

 protected:
  ProvingMember(Board& board, Prover& prover) : Member(board), prover_(prover) {}

  Prover& prover_;
};

}  // namespace mcssolve::portfolio
