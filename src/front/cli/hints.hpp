// What a word that the command does not take may have been meant as.
#pragma once

#include <string>
#include <vector>

#include "front/cli/options.hpp"

namespace mcssolve::cli {

/// The message for a word that is left over: an option of clingo's, a mistyped one, or one operand too many.
std::string unknown_word_message(const std::string& word, const CommandSyntax& syntax);

/// Throws `UsageError` for a word that was not meant as a file. `has_optional_value` says whether an
/// option was given that takes its value only after an equals sign.
void check_files(const std::vector<std::string>& files, const CommandSyntax& syntax, bool has_optional_value);

}  // namespace mcssolve::cli
