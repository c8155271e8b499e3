#include "engines/optimize/neighbourhood_search.hpp"

#include <algorithm>

namespace mcssolve::optimize {

using cdcl::Outcome;

NeighbourhoodSearch::NeighbourhoodSearch(const Task& task, const Neighbourhoods& neighbourhoods,
                                         std::uint64_t seed)
    : task_(task), neighbourhoods_(neighbourhoods), search_(task), random_(seed) {
  for (std::uint32_t i = 0; i < Neighbourhoods::kinds * styles; ++i)
    methods_.push_back({static_cast<Neighbourhoods::Kind>(i / styles), static_cast<Style>(i % styles)});
  for (const Term& term : task.objective().terms) free_of_cost_.push_back(~term.lit);
}

/// One time in three any, and otherwise in proportion to what they gain for their work.
NeighbourhoodSearch::Method& NeighbourhoodSearch::pick_method() {
  const auto yield = [](const Method& method) { return method.gain / (method.work + 1); };
  double total = 0;
  for (const Method& method : methods_) total += yield(method);
  if (total == 0 || random_.below(3) == 0) return methods_[random_.below(size32(methods_))];
  constexpr std::uint32_t resolution = 1U << 20U;
  double rest = total * random_.below(resolution) / resolution;
  for (Method& method : methods_) {
    rest -= yield(method);
    if (rest < 0) return method;
  }
  return methods_.back();
}

/// A term that the solution pays, the heavier of two. `false_lit` if there is none.
Lit NeighbourhoodSearch::pick_cost(const Incumbent& best) {
  std::vector<Lit> paid;
  for (const Term& term : task_.objective().terms) {
    const bool unavoidable = search_.solver().trail().is_true(term.lit);
    if (best.holds(term.lit) && !unavoidable) paid.push_back(term.lit);
  }
  if (paid.empty()) return cdcl::false_lit;
  const std::uint32_t first = random_.below(size32(paid));
  return paid[std::min(first, random_.below(size32(paid)))];
}

/// Some of the choices from which the cost follows by propagation, or else any one.
std::vector<Lit> NeighbourhoodSearch::causes(Lit cost, std::vector<Lit> chosen, std::size_t most) {
  if (chosen.empty()) return {};
  const Lit any = chosen[random_.below(size32(chosen))];
  cdcl::Solver& solver = search_.solver();
  std::vector<Lit> found{cost};
  if (std::find(chosen.begin(), chosen.end(), cost) != chosen.end()) return found;
  chosen.insert(chosen.begin(), ~cost);
  solver.set_budget(0);
  if (solver.solve(chosen) != Outcome::refuted) return {any};
  found = solver.core();
  std::erase(found, ~cost);
  random_.shuffle(found);
  found.resize(std::min(found.size(), most));
  return found.empty() ? std::vector{any} : found;
}

void NeighbourhoodSearch::step(Method& method, Incumbent& best) {
  cdcl::Solver& solver = search_.solver();
  const std::uint64_t work_before = solver.work();
  const Weight cost_before = best.cost;
  solver.backtrack(0);
  std::vector<Lit> kept = neighbourhoods_.chosen(best);
  method.size = std::clamp(method.size, 2.0, static_cast<double>(kept.size()) + 2);
  const auto size = static_cast<std::size_t>(method.size);
  const Lit cost = pick_cost(best);
  neighbourhoods_.release(method.kind, causes(cost, kept, size / 2), size, random_, kept);
  kept.push_back(search_.strict() ^ (method.style == Style::sideways));
  if (method.style == Style::sideways) kept.push_back(~cost);

  search_.follow(best);
  solver.decide_first(method.style == Style::optimistic ? free_of_cost_ : std::vector<Lit>());
  solver.set_budget(task_.settings().neighbourhood_budget + failures_);
  const Outcome outcome = search_.improve(kept, best);

  const bool improved = best.cost < cost_before;
  failures_ = improved ? failures_ / 2 : failures_ + 1;
  if (outcome == Outcome::refuted) method.size *= 1.15;
  if (outcome == Outcome::out_of_budget && !improved) method.size /= 1.15;
  constexpr double fading = 0.9;
  method.gain = fading * method.gain + static_cast<double>(cost_before - best.cost);
  method.work = fading * method.work + static_cast<double>(solver.work() - work_before);
}

void NeighbourhoodSearch::run(std::uint64_t work, Incumbent& best) {
  // What a step takes beyond the end is taken from the next run.
  end_ += work;
  while (search_.solver().work() + overhead_ < end_) {
    // Even few conflicts can be very dear.
    search_.solver().set_work_limit(search_.solver().work() + 4 * work);
    step(pick_method(), best);
    overhead_ += task_.variables() / 4 + 10;
  }
}

}  // namespace mcssolve::optimize
