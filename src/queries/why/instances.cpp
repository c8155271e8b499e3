#include "queries/why/instances.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mcssolve::why {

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
  return position != no_index && trace.quote(trace.sources[trace.instances[position].source]).has_body;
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
  instance.file = system.data().files[source.file];
  instance.line = source.line;
  if (source.label != model::no_symbol) instance.label = system.symbols().text(source.label);
  instance.text = trace.quote(source).text;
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
