// Each option is declared once here, with its help and its default.
#include "front/cli/options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "front/cli/option_values.hpp"

namespace mcssolve::cli {

namespace {

using ValueReader = std::function<void(const std::string&)>;

Option flag(std::string names, bool& target, std::string help) {
  return {std::move(names), OptionKind::flag, "", std::move(help),
          [&target](const std::string&) { target = true; }};
}

Option valued(std::string names, std::string value, std::string help, ValueReader read) {
  return {std::move(names), OptionKind::value, std::move(value), std::move(help), std::move(read)};
}

Option repeated(std::string names, std::string value, std::string help, ValueReader read) {
  return {std::move(names), OptionKind::repeated, std::move(value), std::move(help), std::move(read)};
}

Option literals(std::string name, std::string& target, std::string help) {
  return repeated(std::move(name), "LITERALS", std::move(help), [&target](const std::string& word) {
    if (!target.empty() && !word.empty()) target += ", ";
    target += word;
  });
}

/// The choices stand in the order of the enumerators.
template <class Enum>
Option choice(const std::string& name, Enum& target, const std::vector<std::string>& choices,
              std::string help) {
  return valued(name, fmt::format("{}", fmt::join(choices, "|")), std::move(help),
                [=, &target](const std::string& word) {
                  target = static_cast<Enum>(parse_choice(name, word, choices));
                });
}

template <class Number>
Option number_without_default(const std::string& names, Number& target, std::string help) {
  const std::string name = names.substr(names.find(',') + 1);
  return valued(names, "N", std::move(help), [name, &target](const std::string& word) {
    target = static_cast<Number>(parse_number(name, word, std::numeric_limits<Number>::max()));
  });
}

template <class Number>
Option number(const std::string& names, Number& target, const std::string& help) {
  return number_without_default(names, target, fmt::format("{} (default {})", help, target));
}

/// Notes that the option was given, where its default depends on something else.
Option noting_use(Option option, bool& given) {
  option.read = [read = std::move(option.read), &given](const std::string& word) {
    read(word);
    given = true;
  };
  return option;
}

/// `--workers 0` keeps the default.
Option workers_option(unsigned& workers) {
  Option option =
      number("--workers", workers, "Let N different searches seek a first equilibrium or an optimum");
  option.read = [read = std::move(option.read), &workers, usual = workers](const std::string& word) {
    read(word);
    if (workers == 0) workers = usual;
  };
  return option;
}

Option required(Option option) {
  option.required = true;
  return option;
}

Option excluding(Option option, std::vector<std::string> others) {
  option.excludes = std::move(others);
  return option;
}

// The options that several commands share.

OptionGroup input_group(Arguments& arguments) {
  const auto add_constant = [&arguments](const std::string& word) {
    const std::size_t equals = word.find('=');
    if (equals == std::string::npos)
      throw UsageError(fmt::format("--const takes NAME=VALUE, not '{}'", word));
    arguments.read.constants[word.substr(0, equals)] = word.substr(equals + 1);
  };
  const auto add_file = [&arguments](const std::string& word) { arguments.files.push_back(word); };
  return {
      "What is the system?",
      {required({"FILE", OptionKind::files, "",
                 ".mcs or .lp text, aspif, a .hex file, a DMCS folder or topology, or - for standard input",
                 add_file}),
       repeated("-c,--const", "NAME=VALUE", "Replace a constant", add_constant),
       choice("--semantics", arguments.read.semantics, {"equilibrium", "grounded"},
              "grounded rules out self-support (default equilibrium)"),
       number_without_default("--ground-limit", arguments.read.ground_limit,
                              "Refuse a larger grounding (default: what fits in memory)")}};
}

Option root_option(Arguments& arguments) {
  return valued("--root", "CTX", "Evaluate only what this context imports, however indirectly",
                [&arguments](const std::string& word) {
                  if (word.empty()) throw UsageError("--root takes the name of a context");
                  arguments.options.root = word;
                });
}

Option symmetry_option(Arguments& arguments, const std::string& help) {
  return choice("--symmetry", arguments.options.symmetry, {"off", "local", "global", "full"},
                help + " (default global)");
}

Option optimize_option(Arguments& arguments) {
  return valued("--optimize", "on|off", "off ignores the objective (default on)",
                [&arguments](const std::string& word) {
                  arguments.options.optimize = parse_choice("--optimize", word, {"on", "off"}) == 0;
                });
}

Option threads_option(Arguments& arguments) {
  return number("-t,--threads", arguments.options.threads, "Use at most N threads; 0 is one a core");
}

/// The given options, and --time-limit.
OptionGroup effort_group(Arguments& arguments, std::vector<Option> options) {
  options.push_back(valued(
      "--time-limit", "SECONDS", "Stop after this time, and keep what was found",
      [&arguments](const std::string& word) { arguments.time_limit = parse_seconds("--time-limit", word); }));
  return {"With what effort?", std::move(options)};
}

/// -q, --json and --stats, and then the given options.
OptionGroup report_group(Arguments& arguments, const std::vector<Option>& own = {}) {
  OptionGroup group{"How is it printed?",
                    {flag("-q,--quiet", arguments.quiet, "Print only the summary"),
                     flag("--json", arguments.json, "Print one JSON document"),
                     flag("--stats", arguments.stats, "Print times and sizes to standard error")}};
  group.options.insert(group.options.end(), own.begin(), own.end());
  return group;
}

// The commands.

/// The options that ask for something other than a listing. They exclude each other.
std::vector<Option> question_options(Arguments& arguments) {
  const auto asking = [&arguments](std::string name, Asked question, std::string help) {
    return Option{std::move(name), OptionKind::flag, "", std::move(help),
                  [&arguments, question](const std::string&) { arguments.question = question; }};
  };
  const auto read_count = [&arguments](const std::string& word) {
    const bool all = parse_choice("--count", word, {"all", "listed"}) == 0;
    arguments.question = all ? Asked::count : Asked::count_listed;
  };
  const auto read_draws = [&arguments](const std::string& word) {
    arguments.sample_size = parse_number("--sample", word, std::numeric_limits<std::uint64_t>::max());
    arguments.question = Asked::sample;
  };
  std::vector<Option> options{
      asking("--brave", Asked::brave, "Print the atoms true in some equilibrium"),
      asking("--cautious", Asked::cautious, "Print the atoms true in every equilibrium"),
      {"--count", OptionKind::optional_value, "all|listed", "Count all equilibria, or those that -n 0 lists",
       read_count},
      asking("--shares", Asked::shares, "Count, for each atom, the equilibria that have it"),
      valued("--sample", "N", "Draw N equilibria, uniformly and independently", read_draws)};
  std::vector<std::string> earlier;
  for (Option& option : options) {
    option.excludes = earlier;
    earlier.push_back(option.names);
  }
  return options;
}

Option project_option(Projection& project) {
  const auto read = [&project](const std::string& words) {
    const std::array fields{&project.declared, &project.shown, &project.root, &project.interface};
    for (const std::string& word : split(words, ','))
      *fields[parse_choice("--project", word, {"declared", "show", "root", "interface"})] = true;
  };
  return {"--project", OptionKind::optional_value, "declared|show|root|interface",
          "Tell equilibria apart only by these atoms", read};
}

std::vector<OptionGroup> solve_groups(Arguments& arguments) {
  Options& options = arguments.options;
  arguments.limit = 10;
  std::vector<Option> questions = question_options(arguments);
  questions.insert(questions.begin(),
                   noting_use(number_without_default(
                                  "-n,--models", arguments.limit,
                                  "List at most N equilibria; 0 is all (default 10, or 1 with an objective)"),
                              arguments.limit_given));
  Option seed = number("--seed", arguments.seed, "The same seed gives the same draws");
  seed.needs = {"--sample"};
  questions.push_back(std::move(seed));
  const Option exit_codes = valued("--exit-codes", "clasp", "Exit with 10, 20 or 30 after an answer",
                                   [&arguments](const std::string& word) {
                                     arguments.clasp_exit_codes =
                                         parse_choice("--exit-codes", word, {"clasp"}) == 0;
                                   });
  return {input_group(arguments),
          {"What do you want to know?", std::move(questions)},
          {"Of which equilibria?",
           {literals("--assume", arguments.assume, "Keep only those with, say, '(c:a), not (d:b(1..n))'"),
            literals("--external", arguments.externals, "Set externals, as in '(c:a), not (c:b)'"),
            optimize_option(arguments), root_option(arguments), project_option(options.project)}},
          {"Which are left out as symmetric?",
           {symmetry_option(arguments, "The symmetries to break"),
            choice("--break", options.breaking, {"generators", "complete"},
                   "complete lists exactly one of each class (default generators)")}},
          effort_group(arguments, {choice("--engine", options.engine, {"auto", "search", "decompose"},
                                          "One search, or context by context (default auto)"),
                                   number("--table-memory", options.table_memory,
                                          "MiB for tables, and for the cache of counting"),
                                   workers_option(options.workers), threads_option(arguments)}),
          report_group(arguments, {exit_codes})};
}

std::vector<OptionGroup> symmetries_groups(Arguments& arguments) {
  const Option context = valued("--context", "CTX", "The partial symmetries of this context alone",
                                [&arguments](const std::string& word) { arguments.context = word; });
  return {input_group(arguments),
          {"Which symmetries?",
           {root_option(arguments), excluding(context, {"--root"}),
            symmetry_option(
                arguments, "local fixes every atom that a bridge rule reads; full also exchanges contexts")}},
          effort_group(arguments, {threads_option(arguments)}),
          report_group(arguments)};
}

std::vector<OptionGroup> why_groups(Arguments& arguments) {
  arguments.limit = 10;
  const auto read_atom = [&arguments](const std::string& word) {
    if (word.empty()) throw UsageError("--atom takes an atom with its context, such as '(c:a)'");
    arguments.atom = word;
  };
  Option drawing =
      valued("--to", "dot", "Draw the derivation for Graphviz", [&arguments](const std::string& word) {
        arguments.draws_derivation = parse_choice("--to", word, {"dot"}) == 0;
      });
  drawing.needs = {"--atom"};
  drawing.excludes = {"--json"};
  return {input_group(arguments),
          {"What do you want to know?",
           {number("-n,--models", arguments.limit, "List at most N conflicts; 0 is all"),
            valued("--atom", "ATOM", "Derive this atom, such as '(c:a)', in an equilibrium", read_atom)}},
          {"Of which equilibria?",
           {literals("--assume", arguments.assume, "Ask for one with, say, '(c:a), not (d:b)'"),
            optimize_option(arguments), root_option(arguments)}},
          effort_group(arguments, {threads_option(arguments)}),
          report_group(arguments, {drawing})};
}

std::vector<OptionGroup> diagnose_groups(Arguments& arguments) {
  return {input_group(arguments),
          {"What do you want to know?",
           {number("-n,--models", arguments.limit, "List at most N of each; 0 is all"),
            flag("--explain", arguments.lists_explanations, "Also list the minimal explanations"),
            flag("--smallest", arguments.only_smallest, "List only the diagnoses with the fewest changes"),
            flag("--parts", arguments.by_parts, "Report independent conflicts apart")}},
          {"What must a repair keep?",
           {literals("--assume", arguments.assume, "Restore an equilibrium with, say, '(c:a), not (d:b)'"),
            repeated("--protect", "NAME", "Leave the bridge rules of this label or context alone",
                     [&arguments](const std::string& name) { arguments.protect.push_back(name); }),
            root_option(arguments)}},
          effort_group(arguments, {threads_option(arguments)}),
          report_group(arguments)};
}

std::vector<OptionGroup> convert_groups(Arguments& arguments) {
  return {
      input_group(arguments),
      {"What is written?",
       {required(choice("--to", arguments.format, {"mcs", "asp", "dot"}, "The format")),
        root_option(arguments),
        flag("--with-sbc", arguments.with_sbc, "Add symmetry-breaking constraints, spread over the contexts"),
        symmetry_option(arguments, "The symmetries that --with-sbc breaks")}},
      effort_group(arguments, {})};
}

std::vector<OptionGroup> generate_groups(Arguments& arguments) {
  GenerateOptions& options = arguments.generate;
  return {{"Which system?",
           {required(choice("FAMILY", options.family,
                            {"diamond", "zigzag", "house", "ring", "tree", "pigeons", "repairs"}, "")),
            required(number_without_default("SIZE", options.size,
                                            "Contexts; machines for pigeons; keys for repairs")),
            number("--seed", options.seed, "The same seed gives the same file")}},
          {"How large is a context?",
           {number("--atoms", options.atoms, "Its atoms"),
            noting_use(number("--exported", options.exported, "How many of them others may read"),
                       arguments.exported_given),
            number("--bridge-rules", options.bridge_rules, "The most bridge rules that it has")}},
          effort_group(arguments, {})};
}

}  // namespace

std::vector<NamedCommand> named_commands() {
  return {
      {Command::why, "why", "FILE...", "Why there is no equilibrium, or why an atom is believed"},
      {Command::diagnose, "diagnose", "FILE...", "Which changes to bridge rules restore an equilibrium"},
      {Command::symmetries, "symmetries", "FILE...", "The order and the generators of the symmetry group"},
      {Command::convert, "convert", "FILE...",
       "The ground system, one program for clingo, or the import graph"},
      {Command::generate, "generate", "FAMILY SIZE", "A benchmark system"}};
}

CommandSyntax declare_options(Arguments& arguments) {
  std::string usage = "mcssolve FILE... [options]";
  for (const NamedCommand& named : named_commands()) {
    if (named.command == arguments.command)
      usage = fmt::format("mcssolve {} {} [options]", named.name, named.operands);
  }
  switch (arguments.command) {
    case Command::why:
      return {usage, "Lists the least sets of assumptions and constraints that conflict, or derives an atom.",
              why_groups(arguments)};
    case Command::diagnose:
      return {usage, "Lists the minimal sets of bridge rules to remove or force that restore an equilibrium.",
              diagnose_groups(arguments)};
    case Command::symmetries:
      return {usage,
              "Prints the order of the symmetry group, irredundant generators, and interchangeable rows.",
              symmetries_groups(arguments)};
    case Command::convert:
      return {usage,
              "Writes the ground system as .mcs text, as one program for clingo, or as its import graph.",
              convert_groups(arguments)};
    case Command::generate: return {usage, "Writes a benchmark system.", generate_groups(arguments)};
    default: return {usage, "Finds the equilibria of a multi-context system.", solve_groups(arguments)};
  }
}

}  // namespace mcssolve::cli
