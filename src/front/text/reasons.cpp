#include "front/text/reasons.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "front/text/json.hpp"
#include "language/writers/dot_string.hpp"

namespace mcssolve::text {
namespace {

// A conflict is cut short so that a person can read it. Its JSON is whole.
constexpr std::size_t most_lines_per_heading = 6;
constexpr std::size_t most_headings = 30;

std::string negations(const Belief& belief) {
  return belief.negations == 0 ? "" : belief.negations == 1 ? "not " : "not not ";
}
std::string unbracketed(const Belief& belief) {
  return fmt::format("{}{}:{}", negations(belief), belief.context, belief.atom);
}
std::string literal(const Belief& belief) {
  return fmt::format("{}({}:{})", negations(belief), belief.context, belief.atom);
}

template <class Items, class Spell>
std::string joined(const Items& items, std::string_view separator, Spell spell) {
  std::vector<std::string> parts;
  parts.reserve(items.size());
  for (const auto& item : items) parts.push_back(spell(item));
  return fmt::format("{}", fmt::join(parts, separator));
}

std::string place_of(const RuleInstance& rule) { return fmt::format("{}:{}", rule.file, rule.line); }

std::string values_of(const RuleInstance& rule) {
  return joined(rule.values, ", ",
                [](const auto& value) { return fmt::format("{}={}", value.first, value.second); });
}

std::string rule_json(const RuleInstance& rule) {
  const std::string values = joined(rule.values, ", ", [](const auto& value) {
    return fmt::format("{}: {}", json_string(value.first), json_string(value.second));
  });
  const auto or_null = [](const std::string& text) { return text.empty() ? "null" : json_string(text); };
  return fmt::format(
      R"({{"context": {}, "file": {}, "line": {}, "label": {}, "values": {{{}}}, "text": {}}})",
      json_string(rule.context), or_null(rule.file), rule.line == 0 ? "null" : std::to_string(rule.line),
      or_null(rule.label), values, json_string(rule.text));
}

/// Lines under headings, in the order in which the headings come up.
class Outline {
 public:
  void add(const std::string& heading, std::string line) {
    const auto [entry, fresh] = positions_.emplace(heading, groups_.size());
    if (fresh) groups_.push_back({heading, {}});
    std::vector<std::string>& lines = groups_[entry->second].second;
    if (lines.empty() || lines.back() != line) lines.push_back(std::move(line));
  }

  [[nodiscard]] std::string text() const {
    std::string out;
    for (const auto& [heading, lines] : std::span(groups_).first(std::min(groups_.size(), most_headings))) {
      out += fmt::format("    {}\n", heading);
      const std::size_t shown =
          lines.size() > most_lines_per_heading ? most_lines_per_heading - 1 : lines.size();
      for (const std::string& line : std::span(lines).first(shown)) out += fmt::format("      {}\n", line);
      if (shown < lines.size()) out += fmt::format("      and {} more\n", lines.size() - shown);
    }
    if (groups_.size() > most_headings)
      out += fmt::format("    and {} more\n", groups_.size() - most_headings);
    return out;
  }

 private:
  std::map<std::string, std::size_t> positions_;
  std::vector<std::pair<std::string, std::vector<std::string>>> groups_;
};

std::string heading_of(const RuleInstance& rule) {
  return rule.file.empty() ? fmt::format("{}  (no atom holds with its opposite)", rule.text)
                           : fmt::format("{}  {}", place_of(rule), rule.text);
}

std::string causes_text(std::span<const DerivationStep> causes) {
  Outline facts;
  Outline rules;
  Outline ruled_out;
  for (const DerivationStep& step : causes) {
    if (!step.rule || step.rule->file.empty()) continue;
    if (step.belief.negations > 0) {
      ruled_out.add(heading_of(*step.rule),
                    fmt::format("{}, because {}", literal(step.belief), joined(step.because, ", ", literal)));
    } else if (step.by == DerivedBy::fact) {
      facts.add(fmt::format("in {}", step.rule->file),
                fmt::format("line {}: {}", step.rule->line, literal(step.belief)));
    } else {
      rules.add(heading_of(*step.rule), literal(step.belief));
    }
  }
  const auto section = [](std::string_view title, const std::string& lines) {
    return lines.empty() ? "" : fmt::format("  {}\n{}", title, lines);
  };
  return section("These rules take part:", rules.text()) +
         section("These rules cannot help:", ruled_out.text()) +
         section("It rests on these facts:", facts.text());
}

}  // namespace

std::string_view name_of(DerivedBy by) {
  return std::array{"fact", "rule", "choice", "bridge", "context"}[static_cast<std::size_t>(by)];
}

std::string conflict_text(const Conflict& conflict) {
  if (conflict.assumptions.empty() && conflict.rules.empty()) {
    return fmt::format("  No constraint is at fault. The other rules of {} {} have no equilibrium.\n",
                       conflict.contexts.size() == 1 ? "the context" : "the contexts",
                       fmt::join(conflict.contexts, ", "));
  }
  std::string text;
  if (!conflict.assumptions.empty())
    text += fmt::format("  Assumed: {}\n", fmt::join(conflict.assumptions, ", "));
  if (conflict.rules.empty())
    return text + "  The rules allow no such equilibrium, even without their constraints.\n" +
           causes_text(conflict.causes);
  Outline rules;
  for (const RuleInstance& rule : conflict.rules)
    rules.add(heading_of(rule),
              fmt::format("in {}{}{}", rule.context, rule.values.empty() ? "" : ", with ", values_of(rule)));
  text += conflict.rules.size() == 1
              ? "  1 constraint cannot hold:\n"
              : fmt::format("  {} constraints cannot all hold:\n", conflict.rules.size());
  return text + rules.text() + causes_text(conflict.causes);
}

std::string conflict_json(const Conflict& conflict) {
  const std::string contexts =
      conflict.contexts.empty() ? "" : fmt::format(", \"contexts\": {}", json_strings(conflict.contexts));
  return fmt::format("{{\"assumptions\": {},\n   \"rules\": [{}]{}}}", json_strings(conflict.assumptions),
                     joined(conflict.rules, ",\n    ", rule_json), contexts);
}

std::string derivation_text(std::span<const DerivationStep> steps) {
  const std::array verbs{"is a fact", "follows by a rule", "is chosen", "comes by a bridge rule",
                         "is accepted by the logic of its context"};
  std::string text;
  for (const DerivationStep& step : steps) {
    text += fmt::format("{} {}{}\n", literal(step.belief), verbs[static_cast<std::size_t>(step.by)],
                        step.supports_itself ? ", on a cycle of bridge rules that supports itself" : "");
    if (step.rule)
      text += fmt::format("    {}\n", step.rule->file.empty() ? step.rule->text : heading_of(*step.rule));
    if (step.rule && !step.rule->values.empty()) text += fmt::format("    with {}\n", values_of(*step.rule));
    if (!step.because.empty()) text += fmt::format("    because {}\n", joined(step.because, ", ", literal));
  }
  return text;
}

std::string derivation_json(std::span<const DerivationStep> steps) {
  return joined(steps, ",\n  ", [](const DerivationStep& step) {
    return fmt::format(
        R"({{"atom": {}, "by": "{}", "rule": {}, "because": [{}], "supports_itself": {}}})",
        json_string(unbracketed(step.belief)), name_of(step.by), step.rule ? rule_json(*step.rule) : "null",
        joined(step.because, ", ", [](const Belief& belief) { return json_string(unbracketed(belief)); }),
        step.supports_itself);
  });
}

std::string derivation_dot(std::span<const DerivationStep> steps) {
  using writers::dot_string;
  std::map<std::string, std::size_t> numbers;
  std::map<std::string, std::string> nodes;  // by context
  const auto node = [&](const Belief& belief, std::string_view style) {
    const auto [entry, fresh] = numbers.emplace(unbracketed(belief), numbers.size());
    if (fresh)
      nodes[belief.context] += fmt::format("    n{} [label={}{}];\n", entry->second,
                                           dot_string(negations(belief) + belief.atom), style);
    return entry->second;
  };
  for (const DerivationStep& step : steps) {
    const char* const shape = step.by == DerivedBy::fact     ? ", shape=box"
                              : step.by == DerivedBy::choice ? ", shape=diamond"
                                                             : "";
    node(step.belief, fmt::format("{}{}", shape, step.supports_itself ? ", color=red" : ""));
  }
  std::string edges;
  for (const DerivationStep& step : steps) {
    const std::string label = !step.rule                 ? ""
                              : step.rule->label.empty() ? place_of(*step.rule)
                                                         : step.rule->label;
    for (const Belief& reason : step.because)
      edges += fmt::format("  n{} -> n{} [label={}];\n", node(reason, ", style=dashed"),
                           node(step.belief, ""), dot_string(label));
  }
  std::string text = "digraph derivation {\n";
  std::size_t cluster = 0;
  for (const auto& [context, own] : nodes)
    text +=
        fmt::format("  subgraph cluster{} {{\n    label={};\n{}  }}\n", cluster++, dot_string(context), own);
  return text + edges + "}\n";
}

}  // namespace mcssolve::text
