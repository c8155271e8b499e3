// Copies of a system in which free atoms switch rules on and off. The atoms of the original keep their
// numbers.
#pragma once

#include <span>

#include "model/ground_system.hpp"

namespace mcssolve::diagnosis {

/// All but the rules and the directives.
model::SystemData without_rules(const model::GroundSystem& system);
model::Atom add_selector(model::SystemData& data, model::ContextId context);
/// Adds the rule with one more literal that its body needs.
void add_guarded(model::SystemData& data, model::Rule rule, model::Literal guard);
/// The other contexts lose their rules and costs. All rules keep their numbers.
model::SystemData only_contexts(const model::GroundSystem& system,
                                std::span<const model::ContextId> contexts);

}  // namespace mcssolve::diagnosis
