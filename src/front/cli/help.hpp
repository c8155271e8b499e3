// The text of --help. The completion script reads it: only a line that declares an option starts with two
// spaces and a dash.
#pragma once

#include <string>

#include "front/cli/options.hpp"
#include "front/cli/terminal.hpp"

namespace mcssolve::cli {

/// That of `Command::solve`, which is `mcssolve --help`, also has the other commands and --version.
std::string help_text(Command command, const CommandSyntax& syntax, const Terminal& terminal);

}  // namespace mcssolve::cli
