#include "queries/problem/sbc.hpp"

#include <algorithm>
#include <utility>

#include "base/big_integer.hpp"
#include "queries/problem/interchangeable.hpp"
#include "symmetry/breaking/lex_leader.hpp"

namespace mcssolve::solve {

Sbc::Sbc(const model::GroundSystem& system, const Scope& scope, const std::vector<cdcl::Lit>& literals,
         group::Group group, const symmetry::AtomClasses& classes, Breaking breaking, bool exchanges_contexts,
         const SymmetrySettings& settings, const std::stop_token& stop)
    : system_(system),
      scope_(scope),
      literals_(literals),
      group_(std::move(group)),
      breaking_(breaking),
      settings_(settings),
      order_(system, group_, scope.projected),
      constraints_(symmetry::permutation_constraints(
          system, scope.contexts, group_, classes, order_,
          [&](model::Atom a, model::Atom b) { return literals[index(a)] == literals[index(b)]; },
          exchanges_contexts, stop)) {}

const BrokenGroup& Sbc::summary(const std::stop_token& stop) const {
  if (summary_) return *summary_;
  const auto projected = [&](const symmetry::Comparison& step) { return scope_.projected[index(step.atom)]; };
  const auto steps = constraints_.chains.items();
  summary_ = {decimal(group::order(group_, stop), stop), group_.exact,
              std::any_of(steps.begin(), steps.end(), projected),
              interchangeable(system_, constraints_.generators)};
  return *summary_;
}

void Sbc::add_to(cdcl::Theory& theory, cdcl::Lit active, std::size_t comparisons) const {
  const auto owner_of = [&](auto items, auto atom_of) {
    const model::ContextId context = system_.info(atom_of(items.front())).context;
    const auto is_there = [&](auto item) { return system_.info(atom_of(item)).context == context; };
    return std::ranges::all_of(items, is_there) ? index(context) : no_index;
  };
  theory.formula.close_section(no_index);
  for (std::uint32_t i = 0; i < constraints_.chains.size(); ++i) {
    const auto chain = constraints_.chains[i].first(std::min(constraints_.chains[i].size(), comparisons));
    symmetry::add_chain(chain, literals_, active, theory.formula);
    theory.formula.close_section(owner_of(chain, [](symmetry::Comparison step) { return step.atom; }));
  }
  if (breaking_ != Breaking::complete) return;
  for (const group::Group::PlacedBlock& placed : group_.blocks) {
    std::shared_ptr<cdcl::Constraint> check =
        symmetry::leader_constraint(placed, order_, literals_, active, settings_);
    if (!check) continue;
    const auto atoms = std::span(group_.sequence).subspan(placed.first, placed.block->degree);
    check->owner = owner_of(atoms, [](std::uint32_t atom) { return model::Atom{atom}; });
    theory.constraints.push_back(std::move(check));
  }
}

}  // namespace mcssolve::solve
