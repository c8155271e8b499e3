// Says in the user's words what some generators exchange: contexts, the values of one argument, or atoms.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/ground_system.hpp"
#include "symmetry/group/permutation.hpp"

namespace mcssolve::solve {

/// A few short phrases, such as `ann, bob in on/2`. Each generator is judged by one atom that it moves.
std::vector<std::string> interchangeable(const model::GroundSystem& system,
                                         std::span<const group::Permutation> generators);

}  // namespace mcssolve::solve
