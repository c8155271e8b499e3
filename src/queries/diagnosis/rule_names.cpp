#include "queries/diagnosis/rule_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "base/make_set.hpp"

namespace mcssolve::diagnosis {
namespace {

/// Label, file, line and column.
using RulePlace = std::array<std::uint32_t, 4>;

RulePlace place_of(const model::BridgeOrigin& origin) {
  return {index(origin.label), origin.file, origin.line, origin.column};
}

/// How many of the sorted places agree with this one in their first `length` fields.
std::ptrdiff_t namesakes(const std::vector<RulePlace>& places, const RulePlace& place,
                         std::ptrdiff_t length) {
  const auto [first, last] =
      std::equal_range(places.begin(), places.end(), place, [&](const auto& a, const auto& b) {
        return std::lexicographical_compare(a.begin(), a.begin() + length, b.begin(), b.begin() + length);
      });
  return last - first;
}

std::string short_name(const model::GroundSystem& system, const model::BridgeOrigin& origin,
                       const std::vector<RulePlace>& places) {
  const model::SymbolTable& symbols = system.symbols();
  if (origin.copy) {
    const model::Rule rule = system.rule(origin.rule);
    const model::Atom source = rule.body.front().atom();
    return fmt::format("{}/({}:{})", system.name(rule.context), system.name(system.info(source).context),
                       system.text(source));
  }
  const bool labelled = origin.label != model::no_symbol;
  std::string text = labelled ? symbols.text(origin.label) : "";
  if (!labelled || namesakes(places, place_of(origin), 1) > 1) {
    text += fmt::format("{}{}:{}", labelled ? "@" : "", system.data().files[origin.file], origin.line);
    if (namesakes(places, place_of(origin), 3) > 1) text += fmt::format(":{}", origin.column);
  }
  return origin.values == model::no_symbol ? text : fmt::format("{}[{}]", text, symbols.text(origin.values));
}

}  // namespace

std::vector<std::string> rule_names(const model::GroundSystem& system,
                                    std::span<const model::BridgeOrigin* const> origins) {
  std::vector<RulePlace> places;
  for (const model::BridgeOrigin* origin : origins) {
    if (!origin->copy) places.push_back(place_of(*origin));
  }
  make_set(places);

  const auto context_of = [&](std::size_t i) { return system.rule(origins[i]->rule).context; };
  constexpr model::ContextId several{no_index};
  std::vector<std::string> names;
  std::unordered_map<std::string, model::ContextId> users;
  for (std::size_t i = 0; i < origins.size(); ++i) {
    names.push_back(short_name(system, *origins[i], places));
    model::ContextId& user = users.try_emplace(names.back(), context_of(i)).first->second;
    if (user != context_of(i)) user = several;
  }
  // One context may still get a rule twice, from a file that two contexts include.
  std::unordered_map<std::string, std::uint32_t> uses;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (users.at(names[i]) == several) names[i] = fmt::format("{}/{}", system.name(context_of(i)), names[i]);
    const std::uint32_t use = ++uses[names[i]];
    if (use > 1) names[i] += fmt::format("#{}", use);
  }
  return names;
}

}  // namespace mcssolve::diagnosis
