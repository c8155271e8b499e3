#include "front/cli/option_values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <mcssolve/errors.hpp>

namespace mcssolve::cli {
namespace {

// Words this alike are suggested for each other, and the start of a word is nearly that word.
constexpr double least_likeness = 0.65;
constexpr double likeness_of_prefix = 0.9;

/// From 0 to 1: the share of letters that the words have in common, at about the same place.
double likeness(std::string_view a, std::string_view b) {
  if (a.size() > 2 && b.starts_with(a)) return likeness_of_prefix;
  std::string unmatched(b);
  std::size_t common = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const std::size_t found = unmatched.find(a[i], i < 2 ? 0 : i - 2);
    if (found == std::string::npos || found > i + 2) continue;
    unmatched[found] = '\0';
    ++common;
  }
  return static_cast<double>(common) / static_cast<double>(std::max({a.size(), b.size(), std::size_t{1}}));
}

template <class Number>
bool parse_whole(std::string_view word, Number& value) {
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  return error == std::errc() && end == word.data() + word.size();
}

}  // namespace

std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
  const auto bare = [](std::string_view text) {
    return text.substr(std::min(text.find_first_not_of('-'), text.size()));
  };
  const auto score = [&](std::string_view other) { return likeness(bare(word), bare(other)); };
  const auto best = std::max_element(known.begin(), known.end(),
                                     [&](const auto& a, const auto& b) { return score(a) < score(b); });
  return best != known.end() && score(*best) >= least_likeness ? fmt::format("; did you mean '{}'?", *best)
                                                               : "";
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char character : text) {
    if (character == separator) {
      parts.emplace_back();
    } else {
      parts.back() += character;
    }
  }
  return parts;
}

std::size_t parse_choice(std::string_view option, std::string_view word,
                         const std::vector<std::string>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), word);
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  throw UsageError(fmt::format("{} takes {}, not '{}'{}", option, fmt::join(choices, "|"), word,
                               suggestion(word, choices)));
}

std::uint64_t parse_number(std::string_view option, std::string_view word, std::uint64_t most) {
  std::uint64_t value = 0;
  if (parse_whole(word, value) && value <= most) return value;
  throw UsageError(fmt::format("{} takes a whole number from 0 to {}, not '{}'", option, most, word));
}

double parse_seconds(std::string_view option, std::string_view word) {
  double value = 0;
  if (parse_whole(word, value) && std::isfinite(value) && value >= 0) return value;
  throw UsageError(fmt::format("{} takes a number of seconds, not '{}'", option, word));
}

}  // namespace mcssolve::cli
