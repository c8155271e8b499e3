// Reading the values of options. Each function throws `UsageError` with the option's name.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace mcssolve::cli {

/// "; did you mean 'x'?" for the known word that is most like this one, or nothing if none is close.
std::string suggestion(std::string_view word, const std::vector<std::string>& known);

/// The parts between the separators, empty ones too.
std::vector<std::string> split(std::string_view text, char separator);

/// The position of the word among the choices.
std::size_t parse_choice(std::string_view option, std::string_view word,
                         const std::vector<std::string>& choices);
std::uint64_t parse_number(std::string_view option, std::string_view word, std::uint64_t most);
double parse_seconds(std::string_view option, std::string_view word);

}  // namespace mcssolve::cli
