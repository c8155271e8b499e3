#include "engines/portfolio/prover.hpp"

#include <utility>
#include <vector>

#include "base/random.hpp"
#include "cdcl/theory/loader.hpp"
#include "engines/logic/first_phases.hpp"

namespace mcssolve::portfolio {
namespace {

using cdcl::Mode;

constexpr std::uint32_t kinds_of_prover = 4;

std::vector<Mode> modes_of(std::uint32_t number, std::uint32_t workers, const Settings& settings) {
  const Mode by_queue = Mode::focused(Mode::Order::move_to_front);
  const Mode stable = Mode::stable(settings);
  const Mode preferred = Mode::forgetful(Mode::Phase::preferred, settings);
  const Mode learned = Mode::forgetful(Mode::Phase::learned, settings);
  if (workers == 1) return {by_queue, preferred, stable, learned};
  switch (number % kinds_of_prover) {
    case 0: return {by_queue, stable};
    case 1: return {preferred, learned};
    case 2: return {Mode::focused(Mode::Order::activity)};
    default: return {stable};
  }
}

/// Sets a prover apart from the earlier ones of its kind.
void scatter_phases(cdcl::Solver& solver, std::uint32_t seed) {
  Random random(seed);
  for (std::uint32_t var = 1; var < solver.trail().variables(); ++var) {
    if (random.below(solver.settings().scatter_one_phase_in) == 0)
      solver.prefer(Lit(cdcl::Var{var}, random.coin()));
  }
}

}  // namespace

Prover::Prover(Board& board, std::uint32_t number, std::uint32_t workers)
    : board_(board), encoding_(board.encoding), number_(number), workers_(workers) {}

cdcl::Solver& Prover::solver_for(Seeks aim) {
  if (!solver_) {
    solver_ = encoding_.make_solver();
    if (board_.clauses.size() > 1) solver_->exchange().common_variables = encoding_.variables();
  }
  has_worked_ = true;
  if (aim != aim_) {
    solver_->backtrack(0);
    if (aim == Seeks::any_solution) {
      set_up_for_first_solution();
    } else {
      set_up_for_costs();
    }
    aim_ = aim;
  }
  if (aim != Seeks::all_optima) receive();
  return *solver_;
}

void Prover::set_up_for_first_solution() {
  logic::set_first_phases(encoding_.theory(), *solver_);
  if (number_ >= kinds_of_prover) scatter_phases(*solver_, number_);
  solver_->set_modes(modes_of(number_, workers_, encoding_.settings()));
  if (number_ % 2 == 0 || encoding_.question().breaking_for == BreakingFor::all_solvers) break_symmetries();
}

/// Provers 0 and 1 run cores and branch-and-bound, so they differ even with equal modes.
void Prover::set_up_for_costs() {
  const Settings& settings = encoding_.settings();
  solver_->set_modes(number_ < 2 ? cdcl::usual_modes(settings) : modes_of(number_ - 2, workers_, settings));
  for (const WeightedLit& term : encoding_.objective().terms) solver_->prefer(~term.lit);
  break_symmetries();
}

void Prover::break_symmetries() {
  if (breaks_symmetries_ || encoding_.symmetry_breaking().clauses().empty()) return;
  cdcl::Formula added(solver_->trail().variables());
  added.append(encoding_.symmetry_breaking(), cdcl::own_names(encoding_.variables()));
  cdcl::load(added, *solver_);
  breaks_symmetries_ = true;
}

void Prover::receive() {
  for (std::uint32_t sender = 0; sender < board_.clauses.size(); ++sender) {
    const cdcl::SharedClauses& sent = board_.clauses[sender];
    for (std::uint32_t i = 0; sender != number_ && i < sent.lits.size(); ++i)
      solver_->exchange().incoming.add(sent.lits[i], sent.glues[i]);
  }
}

void Prover::synchronize() {
  if (!std::exchange(has_worked_, false)) return;
  board_.clauses[number_] = std::exchange(solver_->exchange().outgoing, {});
  board_.statistics += solver_->statistics() - std::exchange(reported_, solver_->statistics());
}

}  // namespace mcssolve::portfolio
