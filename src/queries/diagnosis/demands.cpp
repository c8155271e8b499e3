#include "queries/diagnosis/demands.hpp"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <utility>

#include "base/stop.hpp"
#include "base/union_find.hpp"
#include "cdcl/theory/loader.hpp"
#include "engines/decompose/parts.hpp"
#include "queries/diagnosis/halving.hpp"
#include "queries/strategy/interpreter.hpp"

namespace mcssolve::diagnosis {

using cdcl::Lit;
using cdcl::Outcome;

Subset without(const Subset& all, const Subset& removed) {
  Subset rest;
  std::ranges::set_difference(all, removed, std::back_inserter(rest));
  return rest;
}

std::vector<Lit> DemandLits::of(const Subset& subset) const {
  std::vector<Lit> found;
  auto next = demands.begin();
  for (const std::uint32_t demand : subset) {
    next = std::lower_bound(next, demands.end(), demand);
    assert(next != demands.end() && *next == demand);
    found.push_back(lits[static_cast<std::size_t>(next - demands.begin())]);
  }
  return found;
}

Subset DemandLits::having(const cdcl::Trail& trail, cdcl::Value value) const {
  Subset subset;
  for (std::size_t i = 0; i < demands.size(); ++i) {
    if (trail.value(lits[i]) == value) subset.push_back(demands[i]);
  }
  return subset;
}

Demands::Demands(const model::GroundSystem& system, const std::string& root,
                 std::vector<model::Literal> demands, const Settings& settings, std::stop_token stop)
    : problem_(system, {.root = root, .optimize = false}, settings, stop),
      demands_(std::move(demands)),
      stop_(std::move(stop)),
      patience_(solve::brief_steps(theory())) {
  for (const model::Literal demand : demands_) {
    all_.demands.push_back(size32(all_.demands));
    all_.lits.push_back(problem_.translation().lit(demand));
  }
}

/// A demand that is false anyway is a part of its own.
std::vector<Demands::Part> Demands::split() const {
  const decompose::ConstraintList constraints(theory());
  const std::vector<bool> none(constraints.variable_count());
  std::vector<Part> parts;
  struct Place {
    std::uint32_t part = no_index;
    Lit lit = cdcl::true_lit;
  };
  std::vector<Place> places(constraints.variable_count());
  const auto add_part = [&](const decompose::Part& part) {
    throw_if_stopped(stop_);
    std::vector<Lit> in_whole{cdcl::true_lit};
    for (std::size_t i = 0; i < part.variables.size(); ++i) {
      places[index(part.variables[i])] = {size32(parts), decompose::local(i)};
      in_whole.emplace_back(part.variables[i]);
    }
    parts.push_back({constraints.extract(part.constraints, part.variables), std::move(in_whole)});
  };
  std::ranges::for_each(decompose::split(constraints, none, none), add_part);
  for (const std::uint32_t demand : all_.demands) {
    const Lit lit = all_.lits[demand];
    if (lit == cdcl::true_lit) continue;
    Place& place = places[index(lit.var())];
    if (lit.constant()) place.part = size32(parts);
    if (lit.constant() || place.part == no_index) {
      decompose::Part alone;
      if (!lit.constant()) alone.variables.push_back(lit.var());
      add_part(alone);
    }
    parts[place.part].own.demands.push_back(demand);
    parts[place.part].own.lits.push_back(place.lit ^ lit.negated());
  }
  return parts;
}

std::optional<std::vector<Demands::Part>> Demands::failing_parts() {
  std::vector<Part> failing;
  for (Part& part : split()) {
    throw_if_stopped(stop_);
    part.on_all = check(part, part.own.demands);
    const bool hopeless = part.on_all.refuted && check(part, {}).refuted;
    if (hopeless) return std::nullopt;
    if (part.on_all.refuted) {
      failing.push_back(std::move(part));
    } else {
      part.solver.reset();
    }
  }
  const auto first_demand = [](const Part& part) { return part.own.demands.front(); };
  std::ranges::sort(failing, {}, first_demand);
  return failing;
}

Check Demands::check(Part& part, const Subset& subset) {
  if (!part.solver) part.solver = cdcl::make_solver(part.theory, stop_);
  cdcl::Solver& solver = *part.solver;
  const std::vector<Lit> assumptions = part.own.of(subset);
  Outcome outcome = solver.solve(assumptions, solver.after(patience_));
  if (outcome == Outcome::out_of_budget) {
    if (std::optional<Check> by_symmetry = check_by_symmetry(subset)) return std::move(*by_symmetry);
    outcome = solver.solve(assumptions);
  }
  if (outcome == Outcome::model) return {.met = part.own.having(solver.trail(), cdcl::Value::yes)};
  std::vector<Lit> core = solver.core();
  std::sort(core.begin(), core.end());
  Check refutation{.refuted = true};
  for (std::size_t i = 0; i < subset.size(); ++i) {
    if (std::binary_search(core.begin(), core.end(), assumptions[i])) refutation.core.push_back(subset[i]);
  }
  return refutation;
}

class Demands::HardCheck final : public solve::Handler {
 public:
  HardCheck(const Demands& demands, const Subset& subset) : demands_(demands), subset_(subset) {}

  solve::Gain by_solver(const solve::Trial& trial, const solve::AssumingSolver& at) override {
    if (at.solver.solve(at.assumptions) == Outcome::refuted) {
      result = demands_.closed_under(*trial.sbc, subset_, at.solver.core());
    } else {
      result = {.met = demands_.all_.having(at.solver.trail(), cdcl::Value::yes)};
    }
    return solve::Gain::answer;
  }

  Check result;

 private:
  const Demands& demands_;
  const Subset& subset_;
};

std::optional<Check> Demands::check_by_symmetry(const Subset& subset) {
  solve::Assumed assumed;
  for (const std::uint32_t demand : subset) assumed.literals.push_back(demands_[demand]);
  const Query query{.stop = stop_};
  solve::Run run(problem_, caches_, query, std::move(assumed));
  HardCheck check(*this, subset);
  if (solve::follow(solve::hard_check_strategy(), run, check)) return std::move(check.result);
  patience_ *= 2;
  return std::nullopt;
}

/// Each of them is in every core.
Subset Demands::sole_culprits(const Part& part) const {
  const Subset& core = part.on_all.core;
  const std::vector<Need> needs = needs_by_halving(part.theory, part.own.of(without(part.own.demands, core)),
                                                   part.own.of(core), Spares::stay, patience_, stop_);
  Subset culprits;
  for (std::size_t i = 0; i < core.size(); ++i) {
    if (needs[i] == Need::needed) culprits.push_back(core[i]);
  }
  return culprits;
}

/// The core is refuted only together with the constraints. Those are sound for any union of orbits.
Check Demands::closed_under(const solve::Sbc& sbc, const Subset& subset, std::vector<Lit> core) const {
  UnionFind orbits(problem_.system().atom_count());
  for (const group::Permutation& generator : sbc.constraints().generators) {
    for (const group::Move move : generator) orbits.unite(move.from, move.to);
  }
  const auto orbit = [&](std::uint32_t demand) { return orbits.find(index(demands_[demand].atom())); };
  std::sort(core.begin(), core.end());
  std::vector<bool> used(problem_.system().atom_count());
  for (const std::uint32_t demand : subset) {
    if (std::binary_search(core.begin(), core.end(), all_.lits[demand])) used[orbit(demand)] = true;
  }
  Check refutation{.refuted = true};
  for (const std::uint32_t demand : subset) {
    if (!used[orbit(demand)]) continue;
    refutation.core.push_back(demand);
    refutation.orbits.push_back(orbit(demand));
  }
  return refutation;
}

}  // namespace mcssolve::diagnosis
