// LSD, the paper's local symmetry detection: the partial symmetries with respect to one context.
#pragma once

#include <stop_token>
#include <vector>

#include "model/ground_system.hpp"
#include "symmetry/detection/alike_contexts.hpp"
#include "symmetry/group/graph.hpp"

namespace mcssolve::symmetry {

/// A compact description of a group of partial symmetries: it fixes `fixed`, and acts on the rest of its
/// domain as the automorphisms of `graph`, whose points are atoms. Unlike generators, these can be joined.
struct PartialSymmetries {
  std::vector<model::Atom> fixed;
  group::Graph graph;
};

/// The automorphisms of the paper's GAP(C), over the context's alphabet and the atoms that it reads. Those
/// that it reads from alike contexts are not told apart by their contexts.
PartialSymmetries lsd(const model::GroundSystem& system, model::ContextId context, const AlikeContexts& alike,
                      const std::stop_token& stop);
/// For all movable contexts together, which may then be mapped onto each other.
PartialSymmetries lsd_of_movable(const model::GroundSystem& system, const AlikeContexts& alike,
                                 const std::stop_token& stop);

}  // namespace mcssolve::symmetry
