// The oracle: equilibria and symmetries straight from their definitions, by trying everything.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "support/small_system.hpp"

namespace small {

using States = std::set<Atoms>;
using Group = std::set<Permutation>;
/// A bit for each context.
using Contexts = std::uint32_t;

/// In the reduct: negative literals look at `beliefs`, and positive ones at `candidate`.
bool body_holds(const Rule& rule, Atoms beliefs, Atoms candidate);

Contexts import_closure(const System& system, std::optional<int> root);
/// The alphabets of the contexts.
Atoms atoms_of(const System& system, Contexts contexts);
/// What their bridge rules read.
Atoms interface(const System& system, Contexts contexts);

/// Whether the context accepts the beliefs once these disjunctions join its rules.
bool is_acceptable(const System& system, int context, const std::vector<Atoms>& added, Atoms beliefs);
States equilibria(const System& system, Contexts contexts);
/// Those in which no belief supports itself: minimal in the reduct of all rules together.
States grounded_equilibria(const System& system, Contexts contexts);

/// Each is the identity outside the contexts' alphabets and interface.
Group partial_symmetries(const System& system, Contexts contexts);
/// The elements that map each of these sets onto itself.
Group stabilizer(const Group& group, const std::vector<Atoms>& sets);
Group generated(const std::vector<Permutation>& generators, std::size_t degree);
/// The least member of each state's orbit.
States classes(const States& states, const Group& group);

}  // namespace small
