#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>
#include <utility>
#include <vector>

#include "front/cli/commands.hpp"
#include "front/cli/exit_status.hpp"
#include "front/text/json.hpp"

namespace mcssolve::cli {
namespace {

std::string spelled(const ContextAtom& atom) { return atom.context + ':' + atom.atom; }

void append_json(std::string& text, std::string_view key, const std::vector<AtomLists>& items) {
  text += fmt::format(",\n \"{}\": [", key);
  for (const AtomLists& lists : items) {
    text += &lists == items.data() ? "\n  [" : ",\n  [";
    for (const auto& list : lists) {
      text += &list == lists.data() ? "[" : ", [";
      for (const ContextAtom& atom : list)
        text += (&atom == list.data() ? "" : ", ") + text::json_string(spelled(atom));
      text += ']';
    }
    text += ']';
  }
  text += ']';
}

std::string as_json(const SymmetryGroup& group, bool quiet) {
  std::string text = fmt::format("{{\"order\": \"{}\", \"exact\": {}", group.order, group.exact);
  if (!quiet) {
    text += fmt::format(", \"irredundant\": {}", group.irredundant);
    append_json(text, "generators", group.generators);
    append_json(text, "matrices", group.matrices);
    std::vector<std::string> sets;
    sets.reserve(group.contexts.size());
    for (const std::vector<std::string>& set : group.contexts) sets.push_back(text::json_strings(set));
    if (!sets.empty()) text += fmt::format(",\n \"contexts\": [{}]", fmt::join(sets, ", "));
  }
  return text + "}\n";
}

void append_atoms(std::string& text, const std::vector<ContextAtom>& atoms) {
  const char* separator = "";
  for (const ContextAtom& atom : atoms) text.append(std::exchange(separator, " ")).append(spelled(atom));
}

std::string as_text(const SymmetryGroup& group, bool quiet, const Output& output) {
  std::string text = output.heading("Group of order " + group.order) + '\n';
  if (!group.exact) text += "Detection was cut short, so this may be only a subgroup.\n";
  if (quiet || group.generators.empty()) return text;
  for (const std::vector<std::string>& set : group.contexts)
    text += fmt::format("Interchangeable contexts: {}\n", fmt::join(set, ", "));
  text += output.heading(counted(std::to_string(group.generators.size()), "generator", "generators")) + '\n';
  for (const AtomLists& cycles : group.generators) {
    text += "  ";
    for (const auto& cycle : cycles) {
      text += '(';
      append_atoms(text, cycle);
      text += ')';
    }
    text += '\n';
  }
  if (!group.irredundant) text += "Some of them may be redundant.\n";
  for (const AtomLists& rows : group.matrices) {
    text += output.heading(fmt::format("{} interchangeable rows", rows.size())) + '\n';
    for (const auto& row : rows) {
      text += "  ";
      append_atoms(text, row);
      text += '\n';
    }
  }
  return text;
}

}  // namespace

int run_symmetries(const Invocation& invocation) {
  const Arguments& arguments = invocation.arguments;
  SymmetryGroup group{"1", false};
  if (arguments.json) invocation.output.set_fallback(as_json(group, arguments.quiet));
  int status = exit_stopped;
  if (const std::optional<System> system = read_system(invocation)) {
    invocation.watchdog.set_phase("detecting symmetries");
    try {
      group =
          symmetries(*system, {arguments.options.root, arguments.context, arguments.options.symmetry,
                               arguments.options.threads, invocation.watchdog.stop_token(), arguments.quiet});
      status = exit_answered;
    } catch (const Stopped&) {
      report_stop(invocation);
    } catch (const LimitError& error) {
      report_limit(invocation, error);
    }
  }
  finish_output(invocation, arguments.json ? as_json(group, arguments.quiet)
                                           : as_text(group, arguments.quiet, invocation.output));
  report_statistics(invocation, group.statistics);
  return status;
}

}  // namespace mcssolve::cli
