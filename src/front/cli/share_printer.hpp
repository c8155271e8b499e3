// The shares of a context's atoms as text and as JSON.
#pragma once

#include <mcssolve/solver.hpp>
#include <span>
#include <string>
#include <string_view>

#include "front/cli/terminal.hpp"

namespace mcssolve::cli {

/// The context, and then a line for each atom with its percentage and its count. Nothing without atoms.
std::string shares_as_text(std::string_view context, std::span<const Share> shares, const Terminal& terminal);
/// One key with its object.
std::string shares_as_json(std::string_view context, std::span<const Share> shares);

}  // namespace mcssolve::cli
