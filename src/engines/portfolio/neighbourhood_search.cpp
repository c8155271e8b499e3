#include "engines/portfolio/neighbourhood_search.hpp"

#include <algorithm>
#include <utility>

namespace mcssolve::portfolio {

using cdcl::Outcome;

NeighbourhoodSearch::NeighbourhoodSearch(Board& board, Beside beside, std::uint64_t seed)
    : Member(board), beside_(beside), random_(seed) {
  for (std::uint32_t i = 0; i < Neighbourhoods::kinds * styles; ++i) {
    tactics_.push_back({static_cast<Neighbourhoods::Kind>(i / styles), static_cast<Style>(i % styles),
                        static_cast<double>(settings_.first_neighbourhood_size)});
  }
}

/// It takes most of the time while neighbourhoods gain, except from cores that gain too.
std::uint64_t NeighbourhoodSearch::claim(std::uint64_t left) const {
  if (!board_.neighbourhoods) return 0;
  const Settings::NeighbourhoodPercents& percents =
      beside_ == Beside::branch_and_bound        ? Settings::beside_branch_and_bound
      : board_.is_recent(board_.cores_gained_at) ? Settings::beside_gaining_cores
                                                 : Settings::beside_stuck_cores;
  return left * (board_.is_recent(board_.neighbourhoods_gained_at) ? percents.gaining : percents.stuck) / 100;
}

void NeighbourhoodSearch::synchronize() {
  Member::synchronize();
  if (std::exchange(has_gained_, false)) board_.neighbourhoods_gained_at = board_.work;
}

/// Now and then any, and otherwise in proportion to what they gain for their work.
NeighbourhoodSearch::Tactic& NeighbourhoodSearch::pick_tactic() {
  const auto yield = [](const Tactic& tactic) { return tactic.gain / (tactic.work + 1); };
  double total = 0;
  for (const Tactic& tactic : tactics_) total += yield(tactic);
  if (total == 0 || random_.below(settings_.any_tactic_one_in) == 0)
    return tactics_[random_.below(size32(tactics_))];
  constexpr std::uint32_t resolution = 1U << 20U;
  double rest = total * random_.below(resolution) / resolution;
  for (Tactic& tactic : tactics_) {
    rest -= yield(tactic);
    if (rest < 0) return tactic;
  }
  return tactics_.back();
}

/// A term that the solution pays, the heavier of two. `false_lit` if there is none.
Lit NeighbourhoodSearch::pick_cost() {
  std::vector<Lit> paid;
  for (const WeightedLit& term : encoding_.objective().terms) {
    const bool unavoidable = solver_->trail().is_true(term.lit);
    if (best_.holds(term.lit) && !unavoidable) paid.push_back(term.lit);
  }
  if (paid.empty()) return cdcl::false_lit;
  const std::uint32_t first = random_.below(size32(paid));
  return paid[std::min(first, random_.below(size32(paid)))];
}

/// Some of the choices from which the cost follows by propagation, or else any one.
std::vector<Lit> NeighbourhoodSearch::causes(Lit cost, std::vector<Lit> chosen, std::size_t most) {
  if (chosen.empty()) return {};
  const Lit any = chosen[random_.below(size32(chosen))];
  std::vector<Lit> found{cost};
  if (std::find(chosen.begin(), chosen.end(), cost) != chosen.end()) return found;
  chosen.insert(chosen.begin(), ~cost);
  if (solver_->solve(chosen, solver_->after(0)) != Outcome::refuted) return {any};
  found = solver_->core();
  std::erase(found, ~cost);
  random_.shuffle(found);
  found.resize(std::min(found.size(), most));
  return found.empty() ? std::vector{any} : found;
}

void NeighbourhoodSearch::step(Tactic& tactic, std::uint64_t most_steps) {
  cdcl::Solver& solver = *solver_;
  const Neighbourhoods& neighbourhoods = *board_.neighbourhoods;
  const std::uint64_t work_before = solver.work();
  const Weight cost_before = best_.cost;
  solver.backtrack(0);
  std::vector<Lit> kept = neighbourhoods.chosen(best_);
  tactic.size = std::clamp(tactic.size, 2.0, static_cast<double>(kept.size()) + 2);
  const auto size = static_cast<std::size_t>(tactic.size);
  const Lit cost = pick_cost();
  neighbourhoods.release(tactic.kind, causes(cost, kept, size / 2), size, random_, kept);
  kept.push_back(bound_->strict() ^ (tactic.style == Style::sideways));
  if (tactic.style == Style::sideways) kept.push_back(~cost);

  bound_->follow(best_);
  solver.decide_first(tactic.style == Style::optimistic ? free_of_cost_ : std::vector<Lit>());
  const cdcl::Limit limit = solver.after(most_steps, settings_.neighbourhood_conflicts + failures_);
  const Outcome outcome = bound_->improve(kept, limit, best_);

  const bool improved = best_.cost < cost_before;
  has_gained_ = has_gained_ || improved;
  failures_ = improved ? failures_ / 2 : failures_ + 1;
  if (outcome == Outcome::refuted) tactic.size *= Settings::neighbourhood_growth;
  if (outcome == Outcome::out_of_budget && !improved) tactic.size /= Settings::neighbourhood_growth;
  tactic.gain = Settings::tactic_fading * tactic.gain + static_cast<double>(cost_before - best_.cost);
  tactic.work = Settings::tactic_fading * tactic.work + static_cast<double>(solver.work() - work_before);
}

void NeighbourhoodSearch::improve(std::uint64_t steps) {
  if (!bound_) {
    for (const WeightedLit& term : encoding_.objective().terms) free_of_cost_.push_back(~term.lit);
    solver_ = encoding_.make_solver();
    bound_.emplace(encoding_, *solver_);
  }
  // What a step takes beyond the end is taken from the next round.
  end_ += steps;
  while (solver_->work() + overhead_ < end_) {
    step(pick_tactic(), settings_.neighbourhood_overdraft * steps);
    overhead_ +=
        encoding_.variables() / settings_.variables_per_overhead_step + settings_.neighbourhood_overhead;
  }
}

}  // namespace mcssolve::portfolio
