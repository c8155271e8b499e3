#include "engines/optimize/core_search.hpp"

#include <algorithm>
#include <cassert>

namespace mcssolve::optimize {

using cdcl::Outcome;

/// Narrower strata split the weights of cores so often that the counters pile up.
constexpr Weight stratum_ratio = 6;

CoreSearch::CoreSearch(const Task& task)
    : task_(task), solver_(task.make_solver()), lower_bound_(task.objective().constant) {
  for (const Term& term : task.objective().terms) add_soft({term.lit, term.weight});
  lower_threshold();
}

void CoreSearch::add_soft(const Soft& fresh) {
  soft_of_.resize(solver_->trail().variables(), no_index);
  soft_of_[index(fresh.lit.var())] = size32(softs_);
  softs_.push_back(fresh);
}

void CoreSearch::harden(Weight upper_bound) {
  for (Soft& each : softs_) {
    if (each.weight == 0 || upper_bound == no_cost || each.weight <= upper_bound - lower_bound_) continue;
    solver_->add_clause({~each.lit});
    hardened_.push_back(~each.lit);
    each.weight = 0;
  }
}

/// The assumptions. A soft that is true anyway is a core at once.
std::vector<Lit> CoreSearch::stratum() {
  solver_->backtrack(0);
  std::vector<Lit> assumptions;
  for (const Soft& each : softs_) {
    if (each.weight > 0 && solver_->trail().is_true(each.lit)) relax({each.lit});
    if (each.weight >= threshold_ && solver_->trail().is_open(each.lit)) assumptions.push_back(~each.lit);
  }
  return assumptions;
}

/// Returns false if all softs are assumed already.
bool CoreSearch::lower_threshold() {
  Weight heaviest = 0;
  for (const Soft& each : softs_) {
    if (each.weight < threshold_) heaviest = std::max(heaviest, each.weight);
  }
  threshold_ = heaviest / stratum_ratio + 1;
  return heaviest > 0;
}

/// One of these softs is true.
void CoreSearch::relax(std::vector<Lit> lits) {
  Weight least = no_cost;
  for (const Lit lit : lits) least = std::min(least, soft(lit).weight);
  assert(least > 0);
  lower_bound_ += least;
  for (const Lit lit : lits) {
    Soft& member = soft(lit);
    member.weight -= least;
    if (member.core != no_index) waiting_.push_back(std::exchange(member.core, no_index));
  }
  solver_->add_clause(lits);
  waiting_.push_back(size32(cores_));
  cores_.push_back({std::move(lits), least});
}

void CoreSearch::add_output(std::uint32_t core) {
  Core& own = cores_[core];
  const std::uint32_t count = size32(own.outputs) + 2;
  if (count > own.lits.size()) return;
  if (!own.counter) own.counter.emplace(own.lits);
  own.outputs.push_back(own.counter->at_least(count, *solver_));
  add_soft({own.outputs.back(), own.weight, core});
}

bool CoreSearch::add_waiting_outputs() {
  const std::size_t before = softs_.size();
  for (const std::uint32_t core : std::exchange(waiting_, {})) add_output(core);
  return softs_.size() > before;
}

/// If they are refuted within the budget, it keeps only those that the refutation used.
Outcome CoreSearch::solve(std::vector<Lit>& assumptions, std::uint64_t conflicts, Incumbent& best) {
  solver_->set_budget(conflicts);
  const Outcome outcome = solver_->solve(assumptions);
  if (outcome == Outcome::model) task_.offer(*solver_, best);
  if (outcome != Outcome::refuted) return outcome;
  std::vector<Lit> used = solver_->core();
  std::sort(used.begin(), used.end());
  std::erase_if(assumptions, [&](Lit lit) { return !std::binary_search(used.begin(), used.end(), lit); });
  return outcome;
}

/// Tries to do without each member, the lightest first. That may take two thirds of all work.
void CoreSearch::shrink(std::vector<Lit>& assumptions, Incumbent& best) {
  std::stable_sort(assumptions.begin(), assumptions.end(),
                   [&](Lit a, Lit b) { return soft(a).weight < soft(b).weight; });
  const std::uint64_t start = solver_->work();
  const std::uint64_t share = 2 * (start - shrinking_work_);
  const std::uint64_t end = start + (share > shrinking_work_ ? share - shrinking_work_ : 0);
  solver_->set_work_limit(end);
  std::vector<Lit> rest;
  // A core that has withstood so many attempts in a row is most likely minimal.
  constexpr std::uint32_t most_failures = 50;
  std::uint32_t failures = 0;
  for (std::size_t i = 0; i < assumptions.size() && assumptions.size() > 1 && solver_->work() < end &&
                          failures < most_failures;) {
    rest = assumptions;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i));
    if (solve(rest, conflicts_to_shrink_, best) == Outcome::refuted) {
      assumptions = rest;
      failures = 0;
    } else {
      ++failures;
      ++i;
    }
  }
  shrinking_work_ += solver_->work() - start;
}

void CoreSearch::run(std::uint64_t work, Incumbent& best) {
  const std::uint64_t end = solver_->work() + work;
  const std::size_t known = cores_.size();
  while (lower_bound_ < best.cost) {
    harden(best.cost);
    std::vector<Lit> assumptions = stratum();
    if (lower_bound_ >= best.cost) return;
    solver_->set_work_limit(end);
    const std::uint64_t before = solver_->statistics().conflicts;
    const Outcome outcome = solve(assumptions, cdcl::unlimited, best);
    if (outcome == Outcome::refuted) {
      conflicts_to_shrink_ = std::min<std::uint64_t>(100 + solver_->statistics().conflicts - before, 1000);
      shrink(assumptions, best);
      if (assumptions.empty()) {
        assert(!best.exists());
        lower_bound_ = no_cost;
        return;
      }
      for (Lit& lit : assumptions) lit = ~lit;
      relax(std::move(assumptions));
    } else if (outcome == Outcome::model && !add_waiting_outputs() && !lower_threshold()) {
      assert(lower_bound_ == best.cost);
    }
    if (solver_->work() >= end) break;
  }
  // The stratum may be far harder to satisfy than the counters are to refute.
  if (cores_.size() == known) add_waiting_outputs();
}

bool CoreSearch::describe(Weight optimum, std::vector<Lit> names, cdcl::Formula& formula) {
  add_waiting_outputs();
  names.resize(solver_->trail().variables(), cdcl::no_lit);
  const auto name = [&](Lit lit) { return names[index(lit.var())] ^ lit.negated(); };
  // The inputs of a core are outputs of earlier ones.
  for (const Core& core : cores_) {
    std::vector<Term> inputs;
    for (const Lit lit : core.lits) inputs.push_back({name(lit), 1});
    formula.add_linear(inputs, 1);
    for (std::uint32_t i = 0; i < core.outputs.size(); ++i) {
      names[index(core.outputs[i].var())] = formula.add_variable();
      formula.define_linear(name(core.outputs[i]), inputs, i + 2);
    }
  }
  for (const Lit lit : hardened_) formula.add_clause({name(lit)});
  std::vector<Term> remaining;
  for (const Soft& each : softs_) remaining.push_back({name(each.lit), each.weight});
  const auto [terms, bound] = Objective::of(std::move(remaining), lower_bound_).at_most(optimum);
  formula.add_linear(terms, bound);
  return lower_bound_ == optimum;
}

}  // namespace mcssolve::optimize
