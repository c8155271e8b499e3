#include "front/cli/belief_printer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <string>
#include <vector>

#include "base/columns.hpp"
#include "front/text/json.hpp"

namespace mcssolve::cli {
namespace {

/// Most names are a few characters long, too short to pay for a call of `memcpy`.
char* append(char* out, std::string_view text) {
  if (text.size() > 3) return out + text.copy(out, text.size());
  if (text.empty()) return out;
  out[0] = text[0];
  out[text.size() / 2] = text[text.size() / 2];
  out[text.size() - 1] = text.back();
  return out + text.size();
}

/// Enough for a context's name and beliefs in either form.
std::size_t room_for(std::string_view name, std::span<const std::string_view> beliefs) {
  constexpr std::size_t punctuation = 4;
  std::size_t size = name.size() + punctuation;
  for (const std::string_view atom : beliefs) size += atom.size() + 1;
  return text::json_string_room(size);
}

/// The name before the arguments. It is empty for a term without arguments, so all those share a line.
std::string_view predicate_of(std::string_view atom) {
  const std::size_t end = atom.find_first_of("(\"");
  return end == std::string_view::npos ? "" : atom.substr(0, end);
}

std::string as_block(std::span<const std::string_view> beliefs, std::size_t width) {
  constexpr std::size_t indent = 4;
  std::string text = "\n";
  std::vector<std::string> words;
  for (std::size_t i = 0; i < beliefs.size(); ++i) {
    const bool is_last = i + 1 == beliefs.size();
    words.push_back(fmt::format("{}{}", beliefs[i], is_last ? "" : ","));
    if (!is_last && predicate_of(beliefs[i + 1]) == predicate_of(beliefs[i])) continue;
    text += fmt::format("{:{}}{}\n", "", indent, wrapped(words, indent, indent + 2, width));
    words.clear();
  }
  return text + "  ";
}

std::string for_terminal(std::string_view name, std::span<const std::string_view> beliefs,
                         const Terminal& terminal) {
  std::string atoms = fmt::format("{}", fmt::join(beliefs, ", "));
  const std::size_t length = columns(name) + columns(atoms) + columns("  : {}");
  if (length > terminal.width() && !beliefs.empty()) atoms = as_block(beliefs, terminal.width());
  return fmt::format("  {}: {{{}}}\n", terminal.paint(Style::context, name), atoms);
}

}  // namespace

void prepare_printing(Output& output, const BeliefState& state) {
  const auto names = state.contexts();
  std::size_t most = 0;
  for (std::size_t context = 0; context < names.size(); ++context)
    most = std::max(most, room_for(names[context], state.beliefs(context)));
  output.reserve(most);
}

void print_as_text(Output& output, const BeliefState& state, std::string_view only) {
  const auto names = state.contexts();
  for (std::size_t context = 0; context < names.size(); ++context) {
    const auto beliefs = state.beliefs(context);
    if ((beliefs.empty() && !state.evaluated(context)) || (!only.empty() && names[context] != only)) continue;
    if (output.terminal().is_present()) {
      output.put(for_terminal(names[context], beliefs, output.terminal()));
      continue;
    }
    char* out = output.reserve(room_for(names[context], beliefs));
    out = append(append(append(out, "  "), names[context]), ": {");
    for (const std::string_view atom : beliefs) out = append(append(out, atom), ", ");
    output.commit(append(beliefs.empty() ? out : out - 2, "}\n"));
  }
}

void print_as_json(Output& output, const BeliefState& state) {
  const auto names = state.contexts();
  output.put("{");
  for (std::size_t context = 0; context < names.size(); ++context) {
    const auto beliefs = state.beliefs(context);
    char* out = output.reserve(room_for(names[context], beliefs));
    out = text::write_json_string(context == 0 ? out : append(out, ", "), names[context]);
    if (beliefs.empty()) {
      output.commit(append(out, state.evaluated(context) ? ": []" : ": null"));
      continue;
    }
    out = append(out, ": [");
    for (const std::string_view atom : beliefs) out = append(text::write_json_string(out, atom), ", ");
    output.commit(append(out - 2, "]"));
  }
  output.put("}");
}

}  // namespace mcssolve::cli
