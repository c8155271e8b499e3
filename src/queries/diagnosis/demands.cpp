#include "queries/diagnosis/demands.hpp"

#include <algorithm>

#include "base/stop.hpp"
#include "base/union_find.hpp"
#include "engines/decompose/parts.hpp"
#include "queries/solve/strategy.hpp"

namespace mcssolve::diagnosis {

using cdcl::Lit;
using cdcl::Outcome;

Demands::Demands(const model::GroundSystem& system, const std::string& root,
                 std::vector<model::Literal> demands, const Settings& settings, std::stop_token stop)
    : problem_(system, {.root = root, .optimize = false}, settings),
      demands_(std::move(demands)),
      stop_(std::move(stop)) {
  problem_.translate(stop_);
  patience_ = 1 + solve::brief_search(problem_.theory().formula.clauses().size(), settings);
}

Lit Demands::lit(std::uint32_t demand) const {
  return problem_.translation().literals[index(demands_[demand].atom())] ^ demands_[demand].negated();
}

/// A demand that is false anyway is a part of its own.
std::vector<Demands::Part> Demands::split() {
  const logic::Theory& theory = problem_.theory();
  const std::uint32_t variables = theory.formula.variables();
  const decompose::Constraints constraints(theory, {});
  std::vector<Part> parts;
  std::vector<std::pair<std::uint32_t, Lit>> places(variables, {no_index, cdcl::no_lit});
  for (const decompose::Part& part :
       decompose::split(constraints, std::vector<bool>(variables), std::vector<bool>(variables))) {
    throw_if_stopped(stop_);
    for (std::size_t i = 0; i < part.variables.size(); ++i)
      places[index(part.variables[i])] = {size32(parts), decompose::local(i)};
    parts.push_back({{}, {}, constraints.extract(part.constraints, part.variables)});
  }
  for (std::uint32_t demand = 0; demand < size(); ++demand) {
    const Lit own = lit(demand);
    if (own == cdcl::true_lit) continue;
    auto& [part, name] = places[index(own.var())];
    if (part == no_index || own.constant()) {
      part = size32(parts);
      name = own.constant() ? cdcl::true_lit : decompose::local(0);
      parts.push_back({{}, {}, {cdcl::Formula(2), {}, {}, theory.settings}});
    }
    parts[part].demands.push_back(demand);
    parts[part].lits.push_back(name ^ own.negated());
  }
  return parts;
}

std::optional<std::vector<Demands::Part>> Demands::failing_parts() {
  std::vector<Part> failing;
  for (Part& part : split()) {
    throw_if_stopped(stop_);
    part.on_all = check(part, part.demands);
    const bool hopeless = part.on_all.refuted && check(part, {}).refuted;
    if (hopeless) return std::nullopt;
    if (part.on_all.refuted) {
      failing.push_back(std::move(part));
    } else {
      part.solver.reset();
    }
  }
  const auto first_demand = [](const Part& part) { return part.demands.front(); };
  std::ranges::sort(failing, {}, first_demand);
  return failing;
}

Verdict Demands::check(Part& part, const Subset& subset) {
  if (!part.solver) part.solver = logic::make_solver(part.theory, stop_);
  cdcl::Solver& solver = *part.solver;
  std::vector<Lit> assumptions;
  auto next = part.demands.begin();
  for (const std::uint32_t demand : subset) {
    next = std::lower_bound(next, part.demands.end(), demand);
    assumptions.push_back(part.lits[static_cast<std::size_t>(next - part.demands.begin())]);
  }
  solver.set_budget(patience_);
  Outcome outcome = solver.solve(assumptions);
  if (outcome == Outcome::out_of_budget) {
    if (std::optional<Verdict> verdict = check_by_symmetry(subset)) {
      std::erase_if(verdict->demands,
                    [&](std::uint32_t demand) { return !std::ranges::binary_search(part.demands, demand); });
      return std::move(*verdict);
    }
    solver.set_budget(cdcl::unlimited);
    outcome = solver.solve(assumptions);
  }
  Verdict verdict{outcome == Outcome::refuted};
  if (!verdict.refuted) {
    for (std::size_t i = 0; i < part.demands.size(); ++i) {
      if (solver.trail().is_true(part.lits[i])) verdict.demands.push_back(part.demands[i]);
    }
    return verdict;
  }
  std::vector<Lit> core = solver.core();
  std::sort(core.begin(), core.end());
  for (std::size_t i = 0; i < subset.size(); ++i) {
    if (std::binary_search(core.begin(), core.end(), assumptions[i])) verdict.demands.push_back(subset[i]);
  }
  return verdict;
}

std::optional<Verdict> Demands::check_by_symmetry(const Subset& subset) {
  std::vector<model::Literal> assumed;
  std::vector<Lit> lits;
  for (const std::uint32_t demand : subset) {
    assumed.push_back(demands_[demand]);
    lits.push_back(lit(demand));
  }
  const std::shared_ptr<const solve::Sbc> sbc = problem_.sbc(assumed, Breaking::generators, stop_, true);
  if (!sbc->constrains()) {
    patience_ *= 2;
    return std::nullopt;
  }
  problem_.tidy();
  solve::SearchEngine& engine = problem_.search_engine(stop_);
  engine.use(sbc);
  if (engine.solver().solve(engine.assumptions(lits)) == Outcome::refuted)
    return closed_under(*sbc, subset, engine.solver().core());
  Verdict verdict;
  for (std::uint32_t demand = 0; demand < size(); ++demand) {
    if (engine.solver().trail().is_true(lit(demand))) verdict.demands.push_back(demand);
  }
  return verdict;
}

/// The core is refuted only together with the constraints. Those are sound for any union of orbits.
Verdict Demands::closed_under(const solve::Sbc& sbc, const Subset& subset, std::vector<Lit> core) const {
  UnionFind orbits(problem_.system().atom_count());
  for (const group::Permutation& generator : sbc.constraints().generators) {
    for (const group::Move move : generator) orbits.unite(move.from, move.to);
  }
  const auto orbit = [&](std::uint32_t demand) { return orbits.find(index(demands_[demand].atom())); };
  std::sort(core.begin(), core.end());
  std::vector<bool> used(problem_.system().atom_count());
  for (const std::uint32_t demand : subset) {
    if (std::binary_search(core.begin(), core.end(), lit(demand))) used[orbit(demand)] = true;
  }
  Verdict verdict{true};
  for (const std::uint32_t demand : subset) {
    if (!used[orbit(demand)]) continue;
    verdict.demands.push_back(demand);
    verdict.orbits.push_back(orbit(demand));
  }
  return verdict;
}

}  // namespace mcssolve::diagnosis
