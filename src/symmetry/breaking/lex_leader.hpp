// Lex-leader symmetry breaking in the solver's terms (Crawford, Ginsberg, Luks and Roy).
#pragma once

#include <memory>
#include <span>

#include "cdcl/formula/formula.hpp"
#include "cdcl/theory/constraint.hpp"
#include "symmetry/breaking/permutation_constraints.hpp"

namespace mcssolve::symmetry {

/// Adds PC(pi) in the linear chaining form (Aloul, Markov and Sakallah). It binds only while `active` is
/// true. The chain variables are fully defined either way, so no equilibrium is listed twice.
void add_chain(std::span<const Comparison> chain, std::span<const cdcl::Lit> literals, cdcl::Lit active,
               cdcl::Formula& formula);

/// What the chains of the generators lack to admit only the lex-leader of each class of projections.
///
/// Sorted rows that are each least are least as a whole. So only blocks need more: a search for a smaller
/// image. Null if the block needs none.
std::shared_ptr<cdcl::Constraint> leader_constraint(const group::Group::PlacedBlock& placed,
                                                    const AtomOrder& order,
                                                    std::span<const cdcl::Lit> literals, cdcl::Lit active,
                                                    const SymmetrySettings& settings);

}  // namespace mcssolve::symmetry
