#include "front/text/diagnoses.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string_view>
#include <vector>

#include "front/text/json.hpp"

namespace mcssolve::text {
namespace {

/// Nothing if there are no rules.
std::string clause(std::string_view verb, const std::vector<std::string>& rules, std::string_view end = "") {
  return rules.empty() ? "" : fmt::format("{} {}{}", verb, fmt::join(rules, ", "), end);
}

std::string sentence(const std::string& first, const std::string& second, std::string_view neither) {
  if (first.empty() && second.empty()) return std::string(neither);
  return fmt::format("{}{}{}", first, first.empty() || second.empty() ? "" : "; ", second);
}

template <class Item>
std::string json_list(const std::vector<Item>& items) {
  std::vector<std::string> texts;
  texts.reserve(items.size());
  for (const Item& item : items) texts.push_back(json_of(item));
  return fmt::format("[{}]", fmt::join(texts, ", "));
}

}  // namespace

std::string text_of(const Diagnosis& diagnosis) {
  return sentence(clause("remove", diagnosis.remove), clause("force", diagnosis.force), "change nothing");
}

std::string text_of(const Explanation& explanation) {
  return sentence(clause("keep", explanation.keep), clause("leave", explanation.unforced, " unforced"),
                  "no bridge rule is to blame");
}

std::string json_of(const Diagnosis& diagnosis) {
  return fmt::format(R"({{"remove": {}, "force": {}}})", json_strings(diagnosis.remove),
                     json_strings(diagnosis.force));
}

std::string json_of(const Explanation& explanation) {
  return fmt::format(R"({{"keep": {}, "unforced": {}}})", json_strings(explanation.keep),
                     json_strings(explanation.unforced));
}

std::string json_of(const DiagnosisPart& part) {
  return fmt::format(R"({{"diagnoses": {}, "explanations": {}}})", json_list(part.diagnoses),
                     json_list(part.explanations));
}

}  // namespace mcssolve::text
