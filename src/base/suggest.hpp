// Suggestions for misspelt names.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace mcssolve {

/// The end of an error message: `; did you mean 'x'?`, or nothing if no known word is close.
std::string did_you_mean(std::string_view word, std::span<const std::string> known);

}  // namespace mcssolve
