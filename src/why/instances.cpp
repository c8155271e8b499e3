#include "why/instances.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace mcssolve::why {
namespace {

std::string line_at(std::string_view text, std::size_t offset) {
  const std::size_t start = offset == 0 ? 0 : text.find_last_of("\r\n", offset - 1) + 1;
  return std::string(text.substr(start, text.find_first_of("\r\n", start) - start));
}

/// The length of the string or the comment at the start of the text.
std::size_t skipped_length(std::string_view text) {
  if (text.front() == '%' && !text.starts_with("%*"))
    return std::min(text.find_first_of("\r\n"), text.size());
  std::size_t depth = 0;
  for (std::size_t at = 1; at < text.size(); ++at) {
    const std::string_view pair = text.substr(at - 1, 2);
    if (text.front() == '"') {
      if (text[at] == '"') return at + 1;
      if (text[at] == '\\') ++at;
    } else if (pair == "%*" || pair == "*%") {
      depth = pair == "%*" ? depth + 1 : depth - 1;
      if (depth == 0) return at + 1;
      ++at;
    }
  }
  return text.size();
}

/// Up to its dot, on one line and without comments.
std::string rule_at(std::string_view text) {
  constexpr std::size_t longest = 1000;
  std::string rule;
  while (!text.empty() && rule.size() < longest) {
    const char first = text.front();
    const std::size_t length = first == '"' || first == '%' ? skipped_length(text)
                               : text.starts_with("..")     ? 2
                                                            : 1;
    if (first != '%' && std::isspace(static_cast<unsigned char>(first)) == 0) {
      rule += text.substr(0, length);
    } else if (!rule.ends_with(' ')) {
      rule += ' ';
    }
    if (first == '.' && length == 1) return rule;
    text.remove_prefix(length);
  }
  return text.empty() ? rule : rule + " ...";
}

}  // namespace

bool is_clash(const model::GroundSystem& system, model::RuleId id) {
  const model::Rule rule = system.rule(id);
  const auto is_named = [&](model::Literal literal) {
    return system.info(literal.atom()).name != model::no_symbol;
  };
  return rule.head.empty() && rule.body.size() == 2 && std::ranges::all_of(rule.body, is_named) &&
         system.data().trace->find(id) == no_index;
}

RuleInstance instance_of(const model::GroundSystem& system, model::RuleId id) {
  const model::Trace& trace = *system.data().trace;
  const model::Rule rule = system.rule(id);
  RuleInstance instance{system.name(rule.context)};
  if (is_clash(system, id))
    instance.text =
        fmt::format(":- {}, {}.", system.text(rule.body[0].atom()), system.text(rule.body[1].atom()));
  const std::uint32_t position = trace.find(id);
  if (position == no_index) return instance;
  const model::Trace::Source& source = trace.sources[trace.instances[position].source];
  const std::string_view text = trace.texts[source.file];
  instance.file = system.data().files[source.file];
  instance.line = source.line;
  if (source.label != model::no_symbol) instance.label = system.symbols().text(source.label);
  instance.text = trace.files_of_lines.contains(source.file) ? line_at(text, source.offset)
                                                             : rule_at(text.substr(source.offset));
  for (const model::Trace::Binding binding : trace.bindings[position]) {
    if (binding.variable == model::no_symbol) continue;
    instance.values.emplace_back(system.symbols().spelling(binding.variable),
                                 system.symbols().text(binding.value));
  }
  return instance;
}

}  // namespace mcssolve::why
