#include "cli/belief_printer.hpp"

#include "cli/json.hpp"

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
char* reserve(Output& output, std::string_view name, std::span<const std::string_view> beliefs) {
  constexpr std::size_t punctuation = 4;
  std::size_t size = name.size() + punctuation;
  for (const std::string_view atom : beliefs) size += atom.size() + 1;
  return output.reserve(json_string_room(size));
}

}  // namespace

void print_as_text(Output& output, const BeliefState& state, std::string_view only) {
  const auto names = state.contexts();
  for (std::size_t context = 0; context < names.size(); ++context) {
    const auto beliefs = state.beliefs(context);
    if ((beliefs.empty() && !state.evaluated(context)) || (!only.empty() && names[context] != only)) continue;
    char* out = reserve(output, names[context], beliefs);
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
    char* out = reserve(output, names[context], beliefs);
    out = write_json_string(context == 0 ? out : append(out, ", "), names[context]);
    if (beliefs.empty()) {
      output.commit(append(out, state.evaluated(context) ? ": []" : ": null"));
      continue;
    }
    out = append(out, ": [");
    for (const std::string_view atom : beliefs) out = append(write_json_string(out, atom), ", ");
    output.commit(append(out - 2, "]"));
  }
  output.put("}");
}

}  // namespace mcssolve::cli
