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
  // In the dialects of DLV and DMCS, `#` may start a comment, and `%*` need not open a block.
  if (text.front() != '"' && (!text.starts_with("%*") || text.find("*%", 2) == std::string_view::npos))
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
    const bool is_comment = first == '%' || (first == '#' && text.size() > 1 &&
                                             std::islower(static_cast<unsigned char>(text[1])) == 0);
    const std::size_t length = first == '"' || is_comment ? skipped_length(text)
                               : text.starts_with("..")   ? 2
                                                          : 1;
    if (!is_comment && std::isspace(static_cast<unsigned char>(first)) == 0) {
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

bool has_written_body(const model::GroundSystem& system, model::RuleId id) {
  const model::Trace& trace = *system.data().trace;
  const std::uint32_t position = trace.find(id);
  if (position == no_index) return false;
  const model::Trace::Source& source = trace.sources[trace.instances[position].source];
  if (trace.files_of_lines.contains(source.file)) return false;
  const std::string rule = rule_at(std::string_view(trace.texts[source.file]).substr(source.offset));
  for (std::string_view rest = rule; !rest.empty();
       rest.remove_prefix(rest.front() == '"' ? skipped_length(rest) : 1)) {
    if (rest.starts_with(":-")) return true;
  }
  return false;
}

RuleInstance instance_of(const model::GroundSystem& system, model::RuleId id) {
  const model::Trace& trace = *system.data().trace;
  const model::Rule rule = system.rule(id);
  RuleInstance instance{system.name(rule.context)};
  if (is_clash(system, id))
    instance.text =
        fmt::format(":- {}, {}.", system.text(rule.body[0].atom()), system.text(rule.body[1].atom()));
  const std::uint32_t position = trace.find(id);
  if (position == no_index && rule.head.size() == 1 && rule.body.empty())
    instance.text = fmt::format("#external {}.", system.text(rule.head.front()));
  if (position == no_index) return instance;
  const model::Trace::Source& source = trace.sources[trace.instances[position].source];
  const std::string_view text = trace.texts[source.file];
  instance.file = system.data().files[source.file];
  instance.line = source.line;
  if (source.label != model::no_symbol) instance.label = system.symbols().text(source.label);
  instance.text = trace.files_of_lines.contains(source.file) ? line_at(text, source.offset)
                                                             : rule_at(text.substr(source.offset));
  unsigned anonymous = 0;
  for (const model::Trace::Binding binding : trace.bindings[position]) {
    if (binding.variable == model::no_symbol) continue;
    std::string name(system.symbols().spelling(binding.variable));
    // As in `D = 1..7`, where the interval tells nothing more.
    const auto repeats = [&](model::Trace::Binding other) {
      return other.variable != binding.variable && other.variable != model::no_symbol &&
             other.value == binding.value;
    };
    if (name == "_" && std::ranges::any_of(trace.bindings[position], repeats)) continue;
    if (name == "_" && ++anonymous > 1) name += std::to_string(anonymous);
    instance.values.emplace_back(std::move(name), system.symbols().text(binding.value));
  }
  return instance;
}

}  // namespace mcssolve::why
