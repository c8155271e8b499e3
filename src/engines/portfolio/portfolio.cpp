#include "engines/portfolio/portfolio.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "engines/portfolio/branch_and_bound.hpp"
#include "engines/portfolio/first_solution.hpp"
#include "engines/portfolio/neighbourhood_search.hpp"

namespace mcssolve::portfolio {
namespace {

/// A round assigns every variable a few times. An easy question should end before a thread is started.
std::uint64_t shortest_round(const Encoding& encoding) {
  const Settings& settings = encoding.settings();
  const bool is_hard = encoding.question().difficulty == Difficulty::hard;
  return std::max<std::uint64_t>(is_hard ? settings.shortest_hard_round : settings.shortest_round,
                                 std::uint64_t{settings.round_per_variable} * encoding.variables());
}

}  // namespace

Portfolio::Portfolio(Question question, Setup setup)
    : setup_(std::move(setup)),
      encoding_(std::move(question), setup_.stop),
      team_({setup_.workers, setup_.threads, shortest_round(encoding_), [this] { after_round(); }},
            encoding_.settings()) {
  board_.shortest_round = shortest_round(encoding_);
  add_searches();
}

/// A search claims from what those before it on its worker have left, so one that takes all comes last.
///
/// Each worker has a prover, and a single one has two if there is a cost. A hard question may be hard
/// even to satisfy, so then all seek any solution first.
void Portfolio::add_searches() {
  const std::uint32_t workers = setup_.workers;
  const std::uint32_t provers = optimizes() ? std::max(workers, 2U) : workers;
  board_.clauses.resize(provers);
  for (std::uint32_t number = 0; number < provers; ++number) provers_.emplace_back(board_, number, workers);

  if (Walk::applies(encoding_)) team_.add<Walk>(workers - 1, board_);
  if (!optimizes() || encoding_.question().difficulty == Difficulty::hard) {
    for (std::uint32_t worker = 0; worker < workers; ++worker)
      team_.add<FirstSolution>(worker, board_, provers_[worker]);
  }
  if (!optimizes()) return;

  using Beside = NeighbourhoodSearch::Beside;
  for (std::uint32_t worker = 0; worker < workers; ++worker)
    team_.add<NeighbourhoodSearch>(worker, board_, worker == 0 ? Beside::cores : Beside::branch_and_bound,
                                   worker);
  cores_ = &team_.add<CoreSearch>(0, board_, provers_[0], workers == 1 ? team::half : team::all);
  for (std::uint32_t number = 1; number < provers; ++number)
    team_.add<BranchAndBound>(number % workers, board_, provers_[number]);
}

void Portfolio::after_round() {
  board_.work = team_.work();
  if (setup_.after_round) setup_.after_round(*this);
  if (setup_.stop.stop_requested()) return;
  if (!optimizes()) return encoding_.release_theory();  // each search has had its first turn
  const bool is_open = board_.best.exists() && board_.lower_bound < board_.best.cost;
  if (is_open && !board_.neighbourhoods &&
      board_.work >= encoding_.settings().rounds_before_neighbourhoods * board_.shortest_round) {
    board_.neighbourhoods.emplace(encoding_.theory(), encoding_.guidance());
    board_.neighbourhoods_gained_at = board_.work;
  }
}

void Portfolio::adopt(cdcl::Values model) {
  Incumbent solution = encoding_.encode(model);
  if (solution.cost < board_.best.cost) board_.best = std::move(solution);
}

cdcl::Outcome Portfolio::run(std::uint64_t steps) {
  if (board_.lower_bound < board_.best.cost && !team_.run(steps)) return cdcl::Outcome::out_of_budget;
  return board_.best.exists() ? cdcl::Outcome::model : cdcl::Outcome::refuted;
}

std::string Portfolio::describe() const {
  return fmt::format("{} thousand steps for each of {} workers, {} cores", team_.work() / 1000,
                     setup_.workers, cores_ != nullptr ? cores_->core_count() : 0);
}

void Portfolio::restrict(cdcl::Formula& formula) {
  assert(board_.best.exists() && board_.lower_bound == board_.best.cost);
  if (!optimizes()) return;
  const std::vector<Lit> names = encoding_.name_in(formula);
  if (cores_->add_optimality(cost(), names, formula)) return;
  // The cores fall short of the optimum, and bound only a part of the cost.
  auto [terms, bound] = encoding_.objective().at_most(cost());
  for (WeightedLit& term : terms) term.lit = renamed(term.lit, names);
  formula.add_linear(std::move(terms), bound);
}

}  // namespace mcssolve::portfolio
