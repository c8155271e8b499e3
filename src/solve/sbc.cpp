#include "solve/sbc.hpp"

#include <algorithm>
#include <utility>

#include "symmetry/lex_leader.hpp"

namespace mcssolve::solve {

symmetry::AtomClasses atom_classes(const model::GroundSystem& system, const Scope& scope, Symmetry symmetry,
                                   std::span<const model::Literal> assumed) {
  enum Mark : std::uint8_t { projected = 1, assumed_true = 2, assumed_false = 4 };
  symmetry::AtomClasses classes = symmetry == Symmetry::local
                                      ? symmetry::local_classes(system, scope.contexts)
                                      : symmetry::AtomClasses(system.atom_count(), 0);
  // A pinned atom has every mark already.
  for (std::uint32_t atom = 0; scope.projects && atom < classes.size(); ++atom) {
    if (scope.projected[atom]) classes[atom] |= projected;
  }
  for (const model::Literal literal : assumed) {
    classes[index(literal.atom())] |= literal.negated() ? assumed_false : assumed_true;
  }
  return classes;
}

Sbc::Sbc(const model::GroundSystem& system, const Scope& scope, const std::vector<cdcl::Lit>& literals,
         group::Group group, Breaking breaking, const std::stop_token& stop)
    : system_(system),
      scope_(scope),
      literals_(literals),
      group_(std::move(group)),
      breaking_(breaking),
      order_(system, group_, scope.projected),
      constraints_(symmetry::permutation_constraints(
          system, scope.contexts, group_, order_,
          [&](model::Atom a, model::Atom b) { return literals[index(a)] == literals[index(b)]; }, stop)) {}

BrokenGroup Sbc::summary() const {
  const auto projected = [&](const symmetry::Comparison& step) { return scope_.projected[index(step.atom)]; };
  const auto steps = constraints_.chains.items();
  return {group::order(group_).get_str(), group_.exact, std::any_of(steps.begin(), steps.end(), projected)};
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
  for (const group::Group::PlacedCore& placed : group_.cores) {
    auto check = breaking_ == Breaking::complete
                     ? symmetry::leader_constraint(placed, order_, literals_, active)
                     : std::nullopt;
    if (!check) continue;
    check->section = theory.formula.sections();
    theory.lazy.push_back(std::move(*check));
    const auto first = group_.sequence.begin() + placed.first;
    close_section(first, first + placed.core->degree, [](std::uint32_t atom) { return model::Atom{atom}; });
  }
  return owners;
}

}  // namespace mcssolve::solve
