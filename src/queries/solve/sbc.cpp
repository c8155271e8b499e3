#include "queries/solve/sbc.hpp"

#include <algorithm>
#include <utility>

#include "queries/solve/interchangeable.hpp"
#include "symmetry/breaking/lex_leader.hpp"

namespace mcssolve::solve {

Sbc::Sbc(const model::GroundSystem& system, const Scope& scope, const std::vector<cdcl::Lit>& literals,
         group::Group group, const symmetry::AtomClasses& classes, Breaking breaking, bool exchanges_contexts,
         const std::stop_token& stop)
    : system_(system),
      scope_(scope),
      literals_(literals),
      group_(std::move(group)),
      breaking_(breaking),
      order_(system, group_, scope.projected),
      constraints_(symmetry::permutation_constraints(
          system, scope.contexts, group_, classes, order_,
          [&](model::Atom a, model::Atom b) { return literals[index(a)] == literals[index(b)]; },
          exchanges_contexts, stop)) {}

BrokenGroup Sbc::summary() const {
  const auto projected = [&](const symmetry::Comparison& step) { return scope_.projected[index(step.atom)]; };
  const auto steps = constraints_.chains.items();
  return {group::order(group_).get_str(), group_.exact, std::any_of(steps.begin(), steps.end(), projected),
          interchangeable(system_, constraints_.generators)};
}

cdcl::Formula Sbc::chains(std::uint32_t variables, std::size_t steps) const {
  cdcl::Formula formula(variables);
  for (std::uint32_t i = 0; i < constraints_.chains.size(); ++i) {
    const auto chain = constraints_.chains[i];
    symmetry::add_chain(chain.first(std::min(chain.size(), steps)), literals_, cdcl::true_lit, formula);
  }
  return formula;
}

void Sbc::impose_on(cdcl::Solver& solver) const {
  const cdcl::Formula formula = chains(solver.trail().variables());
  while (solver.trail().variables() < formula.variables()) solver.add_variable();
  formula.load(solver);
}

std::vector<std::uint32_t> Sbc::add_to(logic::Theory& theory, cdcl::Lit active) const {
  std::vector<std::uint32_t> owners;
  const auto close_section = [&](auto first, auto last, auto atom_of) {
    const model::ContextId context = system_.info(atom_of(*first)).context;
    const bool alone =
        std::all_of(first, last, [&](auto item) { return system_.info(atom_of(item)).context == context; });
    const auto place = std::lower_bound(scope_.contexts.begin(), scope_.contexts.end(), context);
    owners.push_back(alone ? static_cast<std::uint32_t>(place - scope_.contexts.begin()) : no_index);
    theory.formula.close_section();
  };
  for (std::uint32_t i = 0; i < constraints_.chains.size(); ++i) {
    const auto chain = constraints_.chains[i];
    symmetry::add_chain(chain, literals_, active, theory.formula);
    close_section(chain.begin(), chain.end(), [](symmetry::Comparison step) { return step.atom; });
  }
  for (const group::Group::PlacedBlock& placed : group_.blocks) {
    auto check = breaking_ == Breaking::complete
                     ? symmetry::leader_constraint(placed, order_, literals_, active)
                     : std::nullopt;
    if (!check) continue;
    check->section = theory.formula.sections();
    theory.lazy.push_back(std::move(*check));
    const auto first = group_.sequence.begin() + placed.first;
    close_section(first, first + placed.block->degree, [](std::uint32_t atom) { return model::Atom{atom}; });
  }
  return owners;
}

}  // namespace mcssolve::solve
