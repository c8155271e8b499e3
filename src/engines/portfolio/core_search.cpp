#include "engines/portfolio/core_search.hpp"

#include <algorithm>
#include <array>
#include <cassert>

#include "cdcl/theory/loader.hpp"

namespace mcssolve::portfolio {

namespace {

using cdcl::Outcome;

std::vector<WeightedLit> unit_terms(std::span<const Lit> lits) {
  std::vector<WeightedLit> terms;
  for (const Lit lit : lits) terms.push_back({lit, 1});
  return terms;
}

}  // namespace

void CoreSearch::add_soft(const Soft& fresh) {
  soft_of_.resize(solver_->trail().variables(), no_index);
  soft_of_[index(fresh.lit.var())] = size32(softs_);
  softs_.push_back(fresh);
}

void CoreSearch::harden() {
  for (Soft& each : softs_) {
    if (each.weight == 0 || !best_.exists() || each.weight <= best_.cost - lower_bound_) continue;
    solver_->add_clause({~each.lit});
    solver_->exchange().offer(std::array{~each.lit}, 1);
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
  threshold_ = heaviest / settings_.stratum_ratio + 1;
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
  if (!own.totalizer) own.totalizer.emplace(unit_terms(own.lits), cdcl::Totalizer::Outputs::implied);
  cdcl::Formula added(solver_->trail().variables());
  own.outputs.push_back(own.totalizer->at_least(count, added).value());
  cdcl::load(added, *solver_);
  add_soft({own.outputs.back(), own.weight, core});
}

bool CoreSearch::add_waiting_outputs() {
  const std::size_t before = softs_.size();
  for (const std::uint32_t core : std::exchange(waiting_, {})) add_output(core);
  return softs_.size() > before;
}

/// If they are refuted within the limit, it keeps only those that the refutation used.
Outcome CoreSearch::solve(std::vector<Lit>& assumptions, cdcl::Limit limit) {
  const Outcome outcome = solver_->solve(assumptions, limit);
  if (outcome == Outcome::model) encoding_.offer(solver_->trail().values(), best_);
  if (outcome != Outcome::refuted) return outcome;
  std::vector<Lit> used = solver_->core();
  std::sort(used.begin(), used.end());
  std::erase_if(assumptions, [&](Lit lit) { return !std::binary_search(used.begin(), used.end(), lit); });
  return outcome;
}

/// Tries to do without each member, the lightest first.
void CoreSearch::shrink(std::vector<Lit>& assumptions) {
  std::stable_sort(assumptions.begin(), assumptions.end(),
                   [&](Lit a, Lit b) { return soft(a).weight < soft(b).weight; });
  const std::uint64_t start = solver_->work();
  const std::uint64_t share = settings_.shrinking_lead * (start - shrinking_work_);
  const std::uint64_t end = start + (share > shrinking_work_ ? share - shrinking_work_ : 0);
  std::vector<Lit> rest;
  std::uint32_t failures = 0;
  for (std::size_t i = 0; i < assumptions.size() && assumptions.size() > 1 && solver_->work() < end &&
                          failures < settings_.most_shrinking_failures;) {
    rest = assumptions;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i));
    if (solve(rest, {end, solver_->statistics().conflicts + conflicts_to_shrink_}) == Outcome::refuted) {
      assumptions = rest;
      failures = 0;
    } else {
      ++failures;
      ++i;
    }
  }
  shrinking_work_ += solver_->work() - start;
}

void CoreSearch::synchronize() {
  ProvingMember::synchronize();
  const Weight gap = board_.best.exists() ? board_.best.cost - lower_bound_ : 0;
  if (lower_bound_ == no_cost || lower_bound_ - noted_bound_ <= gap / settings_.notable_part_of_gap) return;
  noted_bound_ = lower_bound_;
  board_.cores_gained_at = board_.work;
}

void CoreSearch::improve(std::uint64_t steps) {
  solver_ = &prover_.solver_for(Prover::Seeks::all_optima);
  if (softs_.empty()) {
    for (const WeightedLit& term : encoding_.objective().terms) add_soft({term.lit, term.weight});
    lower_threshold();
  }
  const std::uint64_t end = solver_->work() + steps;
  const std::size_t known = cores_.size();
  while (lower_bound_ < best_.cost) {
    harden();
    std::vector<Lit> assumptions = stratum();
    if (lower_bound_ >= best_.cost) return;
    const std::uint64_t before = solver_->statistics().conflicts;
    const Outcome outcome = solve(assumptions, {end});
    if (outcome == Outcome::refuted) {
      conflicts_to_shrink_ = std::min<std::uint64_t>(
          settings_.least_shrinking_conflicts + solver_->statistics().conflicts - before,
          settings_.most_shrinking_conflicts);
      shrink(assumptions);
      if (assumptions.empty()) {
        assert(!best_.exists());
        lower_bound_ = no_cost;
        return;
      }
      for (Lit& lit : assumptions) lit = ~lit;
      relax(std::move(assumptions));
    } else if (outcome == Outcome::model && !add_waiting_outputs() && !lower_threshold()) {
      assert(lower_bound_ == best_.cost);
    }
    if (solver_->work() >= end) break;
  }
  // The stratum may be far harder to satisfy than the totalizers are to refute.
  if (cores_.size() == known) add_waiting_outputs();
}

bool CoreSearch::add_optimality(Weight optimum, std::vector<Lit> names, cdcl::Formula& formula) {
  if (solver_ == nullptr) return false;
  add_waiting_outputs();
  names.resize(solver_->trail().variables(), cdcl::no_lit);
  const auto name = [&](Lit lit) { return renamed(lit, names); };
  // The inputs of a core are outputs of earlier ones.
  for (const Core& core : cores_) {
    std::vector<WeightedLit> inputs = unit_terms(core.lits);
    for (WeightedLit& input : inputs) input.lit = name(input.lit);
    formula.add_linear(inputs, 1);
    for (std::uint32_t i = 0; i < core.outputs.size(); ++i) {
      names[index(core.outputs[i].var())] = formula.add_variable();
      formula.define_linear(name(core.outputs[i]), inputs, i + 2);
    }
  }
  for (const Lit lit : hardened_) formula.add_clause({name(lit)});
  std::vector<WeightedLit> remaining;
  for (const Soft& each : softs_) remaining.push_back({name(each.lit), each.weight});
  const auto [terms, bound] = cdcl::Objective::of(std::move(remaining), lower_bound_).at_most(optimum);
  formula.add_linear(terms, bound);
  return lower_bound_ == optimum;
}

}  // namespace mcssolve::portfolio
