// The literal of each atom. Facts and atoms that head no rule are constants.
#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "cdcl/formula/formula.hpp"
#include "model/ground_system.hpp"

namespace mcssolve::logic {

/// A *copy* is an atom whose only rule has one body literal and no other head. Real programs are full of
/// them.
enum class Copies : std::uint8_t {
  get_variables,
  share_literals,  ///< which spares the clauses that would say so
};

/// By atom. Adds the variables to the formula, in the order of the contexts and of their alphabets. Atoms of
/// other contexts are false.
std::vector<cdcl::Lit> atom_literals(const model::GroundSystem& system,
                                     std::span<const model::ContextId> contexts, Copies copies,
                                     cdcl::Formula& formula, const std::stop_token& stop);

}  // namespace mcssolve::logic
