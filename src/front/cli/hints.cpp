#include "front/cli/hints.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <filesystem>
#include <string_view>
#include <system_error>

#include "front/cli/option_values.hpp"

namespace mcssolve::cli {

namespace {

struct ClingoOption {
  std::string_view names;  // between commas
  std::string_view hint;
};

constexpr std::array clingo_options{
    ClingoOption{"--outf", "for JSON, write --json"},
    ClingoOption{"--text", "for the ground rules, run: mcssolve convert FILE --to mcs"},
    ClingoOption{"-o,--output,--mode,--pre",
                 "for the ground system, run: mcssolve convert FILE --to mcs, or --to asp"},
    ClingoOption{"-e,--enum-mode", "for consequences, write --brave or --cautious"},
    ClingoOption{"--opt-mode",
                 "only optimal equilibria are printed, so for optN write -n 0, and for ignore or enum write "
                 "--optimize=off"},
    ClingoOption{"--opt-strategy", "cores and branch-and-bound always run side by side"},
    ClingoOption{"--parallel-mode", "write --threads N, and for more searches at once --workers N"},
    ClingoOption{"--configuration", "to try more differently set searches, write --workers N"},
    ClingoOption{"--heuristic", "#heuristic is always followed"},
    ClingoOption{"--solve-limit", "to stop early, write --time-limit SECONDS"},
    ClingoOption{"-v", "write --version"},
    ClingoOption{"-s", "write --stats"},
    ClingoOption{"-V,--verbose", "for less, write --quiet, and for more --stats"},
    ClingoOption{"-W,--warn",
                 "warnings go to standard error, and #defined silences those about a predicate"}};

/// Without a value that is attached to it, as in `--outf=2` or `-V0`.
std::string option_name(const std::string& word) {
  return word.substr(0, word.starts_with("--") ? word.find('=') : 2);
}

std::vector<std::string> long_names(const CommandSyntax& syntax) {
  std::vector<std::string> names{"--help", "--version"};
  for (const OptionGroup& group : syntax.groups) {
    for (const Option& option : group.options) {
      if (!option.is_positional()) names.push_back(split(option.names, ',').back());
    }
  }
  return names;
}

}  // namespace

std::string unknown_word_message(const std::string& word, const CommandSyntax& syntax) {
  if (!word.starts_with('-')) return fmt::format("unexpected argument '{}'", word);
  const std::string typed = word.substr(0, word.find('='));
  std::vector<std::string> known = long_names(syntax);
  std::erase(known, typed);
  const std::string similar = suggestion(typed, known);
  // With one dash, `-engine` is a slip rather than clingo's `-e` with a value.
  const bool is_slip = typed != option_name(word) && !similar.empty();
  for (const ClingoOption& option : clingo_options) {
    const std::vector<std::string> names = split(option.names, ',');
    if (!is_slip && std::ranges::find(names, option_name(word)) != names.end())
      return fmt::format("'{}' is an option of clingo; {}", option_name(word), option.hint);
  }
  return fmt::format("unknown option '{}'{}", typed, similar);
}

void check_files(const std::vector<std::string>& files, const CommandSyntax& syntax,
                 bool has_optional_value) {
  const std::vector<std::string> options = long_names(syntax);
  std::vector<std::string> commands;
  for (const NamedCommand& named : named_commands()) commands.push_back(named.name);
  for (const std::string& file : files) {
    std::error_code ignored;
    if (file.find_first_of("./") != std::string::npos || std::filesystem::exists(file, ignored)) continue;
    if (std::ranges::find(options, "--" + file) != options.end())
      throw UsageError(fmt::format("there is no file or command '{0}'; did you mean '--{0}'?", file));
    if (files.size() == 1 || file == "-") continue;
    // What is left of `-q1` looks like a negative number, and so passes for a file.
    if (file.starts_with('-')) throw UsageError(unknown_word_message(file, syntax));
    if (file.find_first_not_of("0123456789") == std::string::npos)
      throw UsageError(
          fmt::format("there is no file '{0}'; to limit the number of equilibria, write -n {0}", file));
    if (std::ranges::find(commands, file) != commands.end())
      throw UsageError(fmt::format("there is no file '{}'; a command comes first, before all options", file));
    const std::string command = file == files.front() ? suggestion(file, commands) : "";
    if (!command.empty()) throw UsageError(fmt::format("there is no file or command '{}'{}", file, command));
    if (has_optional_value) {
      throw UsageError(fmt::format(
          "there is no file '{0}'; a value of --project or --count follows an equals sign", file));
    }
  }
}

}  // namespace mcssolve::cli
