// Characters outside the rule syntax. Most come from text that was pasted from a paper or a word processor.
#pragma once

#include <string>
#include <string_view>

namespace mcssolve::syntax {

/// Whether a character beyond ASCII is a space or invisible.
bool is_blank(char32_t character);

/// The cause of the error at the first character of `text`, with what to write instead.
std::string explain_stray_character(std::string_view text);

}  // namespace mcssolve::syntax
