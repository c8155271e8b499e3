// Conflicts and derivations as text, as JSON, and as a picture.
#pragma once

#include <mcssolve/why.hpp>

#include <span>
#include <string>
#include <string_view>

namespace mcssolve::text {

std::string_view name_of(DerivedBy by);

std::string conflict_text(const Conflict& conflict);
std::string conflict_json(const Conflict& conflict);

std::string derivation_text(std::span<const DerivationStep> steps);
std::string derivation_json(std::span<const DerivationStep> steps);
/// For Graphviz, with a box for each context.
std::string derivation_dot(std::span<const DerivationStep> steps);

}  // namespace mcssolve::text
