// The text of --help. The completion script reads it: only a line that declares an option starts with two
// spaces and a dash.
#pragma once

#include <string>

#include "front/cli/options.hpp"
#include "front/cli/terminal.hpp"

namespace mcssolve::cli {

/// `is_main` adds what only `mcssolve --help` has: the other commands, and --version.
std::string help_text(const CommandSyntax& syntax, bool is_main, const Terminal& terminal);

}  // namespace mcssolve::cli
