// Hands the declared options to CLI11, which no other file sees.
#include "front/cli/arguments.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <CLI/CLI.hpp>
#include <algorithm>
#include <string_view>
#include <utility>

#include "front/cli/help.hpp"
#include "front/cli/hints.hpp"
#include "front/cli/option_values.hpp"
#include "front/cli/options.hpp"

namespace mcssolve::cli {

namespace {

CLI::Option* add_by_kind(CLI::App& app, const Option& option) {
  const auto read = option.read;
  switch (option.kind) {
    case OptionKind::flag: return app.add_flag_callback(option.names, [read] { read(""); });
    case OptionKind::value: return app.add_option_function<std::string>(option.names, read)->take_last();
    case OptionKind::repeated:
      return app.add_option(option.names)->allow_extra_args(false)->take_all()->each(read);
    case OptionKind::optional_value:
      return app.add_flag(fmt::format("{}{{{}}}", option.names, split(option.value, '|').front()))
          ->take_all()
          ->each(read);
    case OptionKind::files: break;
  }
  return app.add_option_function<std::vector<std::string>>(
      option.names, [read](const std::vector<std::string>& words) { std::ranges::for_each(words, read); });
}

/// The options that it needs or excludes must have been added.
void add_option(CLI::App& app, const Option& option) {
  CLI::Option* const added = add_by_kind(app, option)->required(option.required);
  for (const std::string& other : option.needs) added->needs(other);
  for (const std::string& other : option.excludes) added->excludes(other);
}

void refuse_extras(const CLI::App& app, const CommandSyntax& syntax) {
  for (const std::string& extra : app.remaining()) {
    if (extra != "--") throw UsageError(unknown_word_message(extra, syntax));
  }
}

Arguments only_print(std::string text) {
  Arguments arguments;
  arguments.command = Command::help;
  arguments.help = std::move(text);
  return arguments;
}

/// Takes the name of a command off the words, if they start with one.
Command take_command(std::vector<std::string>& words) {
  for (const NamedCommand& named : named_commands()) {
    if (words.empty() || words.front() != named.name) continue;
    words.erase(words.begin());
    return named.command;
  }
  return Command::solve;
}

}  // namespace

Arguments parse_arguments(std::vector<std::string> words) {
  Arguments arguments;
  arguments.command = take_command(words);
  const CommandSyntax syntax = declare_options(arguments);
  CLI::App app;
  app.allow_extras();
  if (arguments.command == Command::solve)
    app.set_version_flag("--version", fmt::format("mcssolve {}\n", version()));
  for (const OptionGroup& group : syntax.groups) {
    for (const Option& option : group.options) add_option(app, option);
  }

  std::reverse(words.begin(), words.end());
  // CLI11 would take the file `[a]` for a list that holds `a`. So such a word ends in a zero byte until it
  // is parsed, which no real argument can.
  for (std::string& word : words) {
    if (word.starts_with('[') && word.ends_with(']')) word += '\0';
  }
  try {
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    return only_print(help_text(arguments.command, syntax, Terminal(STDOUT_FILENO)));
  } catch (const CLI::CallForVersion& call) {
    return only_print(call.what());
  } catch (const CLI::ParseError& error) {
    refuse_extras(app, syntax);
    if (error.what() == std::string_view("FILE is required"))
      throw UsageError("FILE is required; for standard input, write -");
    throw UsageError(error.what());
  }
  refuse_extras(app, syntax);
  for (std::string& file : arguments.files) std::erase(file, '\0');
  const bool has_optional_value =
      arguments.command == Command::solve && app.count("--project") + app.count("--count") > 0;
  check_files(arguments.files, syntax, has_optional_value);

  arguments.read.threads = arguments.options.threads;
  GenerateOptions& generate = arguments.generate;
  if (!arguments.exported_given) generate.exported = std::min(generate.exported, generate.atoms);
  return arguments;
}

}  // namespace mcssolve::cli
