#include "solve/atom_classes.hpp"

#include "symmetry/dsd.hpp"

namespace mcssolve::solve {

symmetry::AtomClasses system_classes(const model::GroundSystem& system, const Scope& scope,
                                     Symmetry symmetry) {
  if (symmetry == Symmetry::local) return symmetry::local_classes(system, scope.contexts);
  return symmetry::AtomClasses(system.atom_count());
}

symmetry::AtomClasses query_classes(const model::GroundSystem& system, const Scope& scope, Symmetry symmetry,
                                    std::span<const model::Literal> assumed) {
  enum Mark : std::uint8_t { shown = 1, projected = 2, assumed_true = 4, assumed_false = 8 };
  symmetry::AtomClasses classes = system_classes(system, scope, symmetry);
  // A pinned atom has every mark already.
  for (std::uint32_t atom = 0; atom < classes.size(); ++atom) {
    if (system.info(model::Atom{atom}).role == model::AtomRole::shown) classes[atom] |= shown;
    if (scope.projects && scope.projected[atom]) classes[atom] |= projected;
  }
  for (const model::Literal literal : assumed) {
    classes[index(literal.atom())] |= literal.negated() ? assumed_false : assumed_true;
  }
  return classes;
}

}  // namespace mcssolve::solve
