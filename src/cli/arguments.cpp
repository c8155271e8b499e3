// Each option is declared once here, with its help and its default.
#include "cli/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <CLI/CLI.hpp>

#include <algorithm>
#include <array>
#include <filesystem>
#include <functional>
#include <limits>
#include <memory>
#include <system_error>
#include <utility>

#include "cli/option_values.hpp"

namespace mcssolve::cli {
namespace {

const char* const overview = R"(Finds the equilibria of a multi-context system.

Other commands, each with its own --help:
  mcssolve symmetries FILE         the order and the generators of the symmetry group
    mcssolve why FILE                why there is no equilibrium, or why an atom is believed
  mcssolve diagnose FILE           which changes to bridge rules restore an equilibrium
  mcssolve convert FILE --to ...   the ground system, one program for clingo, or the import graph
  mcssolve generate FAMILY SIZE    a benchmark system
)";

std::vector<std::string> command_names() { return {"symmetries", "convert", "generate", "diagnose", "why"}; }

/// Shows an option as it is typed, without CLI11's notes on defaults and exclusions.
class HelpFormatter : public CLI::Formatter {
 public:
  HelpFormatter() { column_width(34); }

  std::string make_option_name(const CLI::Option* option, bool positional) const override {
    const std::string name = Formatter::make_option_name(option, positional);
    return name.substr(0, name.find('{'));
  }
  std::string make_option_opts(const CLI::Option* option) const override {
    const std::string& value = option->get_option_text();
    return value.starts_with('[') ? value : ' ' + value;
  }
};

class Parser {
 public:
  Parser(Command command, const std::string& name) : app_("", name) {
    arguments_.command = command;
    app_.allow_extras();
    app_.formatter(std::make_shared<HelpFormatter>());
    app_.set_help_flag("-h,--help", "Print this help");
    switch (command) {
      case Command::symmetries: declare_symmetries(); break;
      case Command::convert: declare_convert(); break;
      case Command::generate: declare_generate(); break;
      case Command::diagnose: declare_diagnose(); break;
      case Command::why: declare_why(); break;
      default: declare_solve();
    }
    text("--time-limit", "SECONDS", "Stop after this time, and keep what was found",
         [&](const std::string& word) { arguments_.time_limit = parse_seconds("--time-limit", word); });
  }

  Arguments parse(std::vector<std::string> words) {
    std::reverse(words.begin(), words.end());
    // CLI11 would take the file `[a]` for a list that holds `a`. No argument has a zero byte of its own.
    for (std::string& word : words) {
      if (word.starts_with('[') && word.ends_with(']')) word += '\0';
    }
    try {
      app_.parse(words);
    } catch (const CLI::CallForHelp&) {
      return help(app_.help());
    } catch (const CLI::CallForVersion& version) {
      return help(std::string(version.what()) + '\n');
    } catch (const CLI::ParseError& error) {
      refuse_extras();
      throw UsageError(error.what());
    }
    refuse_extras();
    for (std::string& file : arguments_.files) std::erase(file, '\0');
    check_files();
    arguments_.read.threads = arguments_.options.threads;
    return std::move(arguments_);
  }

 private:
  using Reader = std::function<void(const std::string&)>;

  static Arguments help(std::string text) {
    Arguments arguments;
    arguments.command = Command::help;
    arguments.help = std::move(text);
    return arguments;
  }

  CLI::Option* text(const std::string& name, const std::string& value, const std::string& help,
                    const Reader& read) {
    return app_.add_option_function<std::string>(name, read, help)->option_text(value)->take_last();
  }

  /// An option that may be given several times.
  void repeated(const std::string& name, const std::string& value, const std::string& help,
                const Reader& read) {
    app_.add_option(name, help)->option_text(value)->allow_extra_args(false)->take_all()->each(read);
  }

  void literals(const std::string& name, std::string& target, const std::string& help) {
    repeated(name, "LITERALS", help, [&target](const std::string& word) {
      if (!target.empty() && !word.empty()) target += ", ";
      target += word;
    });
  }

  /// The choices stand in the order of the enumerators.
  template <class Enum>
  CLI::Option* choice(const std::string& name, Enum& target, const std::vector<std::string>& choices,
                      const std::string& help) {
    return text(name, fmt::format("{}", fmt::join(choices, "|")), help,
                [=, &target](const std::string& word) {
                  target = static_cast<Enum>(parse_choice(name, word, choices));
                });
  }

  template <class Number>
  CLI::Option* number(const std::string& name, Number& target, const std::string& help,
                      bool has_default = true) {
    return text(name, "N", has_default ? fmt::format("{} (default {})", help, target) : help,
                [=, &target](const std::string& word) {
                  target = static_cast<Number>(parse_number(name.substr(name.find(',') + 1), word,
                                                            std::numeric_limits<Number>::max()));
                });
  }

  /// A flag that takes a value only after `=`. Without one it means the first of the choices.
  CLI::Option* flag_with_value(const std::string& name, const std::string& choices, const std::string& help,
                               const Reader& read) {
    CLI::Option* const flag =
        app_.add_flag(fmt::format("{}{{{}}}", name, choices.substr(0, choices.find('|'))));
    return flag->description(help)->option_text(fmt::format("[={}]", choices))->take_all()->each(read);
  }

  CLI::Option* declare_input() {
    app_.add_option("FILE", arguments_.files,
                    ".mcs or .lp text, aspif, a .hex file, a DMCS folder or topology, or -")
        ->required();
    repeated("-c,--const", "NAME=VALUE", "Replace a constant", [&](const std::string& word) {
      const std::size_t equals = word.find('=');
      if (equals == std::string::npos)
        throw UsageError(fmt::format("--const takes NAME=VALUE, not '{}'", word));
      arguments_.read.constants[word.substr(0, equals)] = word.substr(equals + 1);
    });
    choice("--semantics", arguments_.read.semantics, {"equilibrium", "grounded"},
           "grounded rules out self-support (default equilibrium)");
    number("--ground-limit", arguments_.read.ground_limit,
           "Refuse a larger grounding (default: what fits in memory)", false);
    return text("--root", "CTX", "Evaluate only what this context imports, however indirectly",
                [&](const std::string& word) {
                  if (word.empty()) throw UsageError("--root takes the name of a context");
                  arguments_.options.root = word;
                });
  }

  void declare_symmetry(const std::string& help) {
    choice("--symmetry", arguments_.options.symmetry, {"off", "local", "global", "full"},
           help + " (default global)");
  }

  void declare_reports() {
    app_.add_flag("-q,--quiet", arguments_.quiet, "Print only the summary");
    app_.add_flag("--json", arguments_.json, "Print one JSON document");
    app_.add_flag("--stats", arguments_.stats, "Print times and sizes to standard error");
  }

  void declare_optimize() {
    text("--optimize", "on|off", "off ignores the objective (default on)", [&](const std::string& word) {
      arguments_.options.optimize = parse_choice("--optimize", word, {"on", "off"}) == 0;
    });
  }

  void declare_threads() {
    number("-t,--threads", arguments_.options.threads, "Use at most N threads; 0 is one a core");
  }

  void add_projection(const std::string& words) {
    Projection& project = arguments_.options.project;
    for (const std::string& word : CLI::detail::split(words, ',')) {
      const std::size_t kind = parse_choice("--project", word, {"declared", "show", "root", "interface"});
      const std::array fields{&project.declared, &project.shown, &project.root, &project.interface};
      *fields[kind] = true;
    }
  }

  void declare_solve() {
    app_.description(overview);
    app_.set_version_flag("--version", fmt::format("mcssolve {}", version()), "Print the version");
    declare_input();
    arguments_.limit = 10;
    number("-n,--models", arguments_.limit, "List at most N equilibria; 0 is all; 1 with an objective")
        ->each([&](const std::string&) { arguments_.limit_given = true; });
    declare_optimize();
    flag_with_value("--project", "declared|show|root|interface", "Tell equilibria apart only by these atoms",
                    [&](const std::string& words) { add_projection(words); });
    literals("--assume", arguments_.assume, "Keep only equilibria with, say, '(c:a), not (d:b)'");
    literals("--external", arguments_.externals, "Set externals, as in '(c:a), not (c:b)'");
    auto* brave = app_.add_flag_callback(
        "--brave", [&] { arguments_.question = Question::brave; },
        "Print the atoms true in some equilibrium");
    auto* cautious = app_.add_flag_callback(
        "--cautious", [&] { arguments_.question = Question::cautious; },
        "Print the atoms true in every equilibrium");
    auto* count = flag_with_value("--count", "all|listed", "Count all equilibria, or those that -n 0 lists",
                                  [&](const std::string& word) {
                                    arguments_.question =
                                        parse_choice("--count", word, {"all", "listed"}) == 0
                                            ? Question::count
                                            : Question::count_listed;
                                  });
    brave->excludes(cautious, count);
    cautious->excludes(count);
    declare_symmetry("The symmetries to break");
    choice("--break", arguments_.options.breaking, {"generators", "complete"},
           "complete lists exactly one of each class (default generators)");
    choice("--engine", arguments_.options.engine, {"auto", "search", "decompose"},
           "One search, or context by context (default auto)");
    number("--table-memory", arguments_.options.table_memory, "MiB for the tables of decompose");
    number("--workers", arguments_.options.workers, "Let N different searches share a hard problem");
    declare_threads();
    declare_reports();
    text("--exit-codes", "clasp", "Exit with 10, 20 or 30 after an answer", [&](const std::string& word) {
      arguments_.clasp_exit_codes = parse_choice("--exit-codes", word, {"clasp"}) == 0;
    });
  }

  void declare_symmetries() {
    app_.description(
        "Prints the order of the symmetry group, irredundant generators, and interchangeable rows.");
    CLI::Option* const root = declare_input();
    text("--context", "CTX", "The partial symmetries of this context alone", [&](const std::string& word) {
      arguments_.context = word;
    })->excludes(root);
    declare_symmetry("local fixes every atom that a bridge rule reads");
    declare_threads();
    declare_reports();
  }

  void declare_convert() {
    app_.description(
        "Writes the ground system as .mcs text, as one program for clingo, or as its import graph.");
    declare_input();
    choice("--to", arguments_.format, {"mcs", "asp", "dot"}, "The format")->required();
    app_.add_flag("--with-sbc", arguments_.with_sbc,
                  "Add symmetry-breaking constraints, spread over the contexts");
    declare_symmetry("The symmetries that --with-sbc breaks");
  }

  void declare_generate() {
    app_.description("Writes a benchmark system.");
    GenerateOptions& options = arguments_.generate;
    choice("FAMILY", options.family, {"diamond", "zigzag", "house", "ring", "tree", "pigeons", "repairs"}, "")
        ->required();
    number("SIZE", options.size, "Contexts; machines for pigeons; keys for repairs", false)->required();
    number("--seed", options.seed, "The same seed gives the same file");
    number("--atoms", options.atoms, "Atoms of each context");
    number("--exported", options.exported, "How many of them others may read");
    number("--bridge-rules", options.bridge_rules, "The most bridge rules of a context");
    app_.final_callback([&] {
      if (app_.count("--exported") == 0) options.exported = std::min(options.exported, options.atoms);
    });
  }

  void declare_diagnose() {
    app_.description(
        "Lists the minimal sets of bridge rules to remove or force that restore an equilibrium.");
    declare_input();
    app_.add_flag("--explain", arguments_.explain, "Also list the minimal explanations");
    literals("--assume", arguments_.assume, "Restore an equilibrium with, say, '(c:a), not (d:b)'");
    repeated("--protect", "NAME", "Leave the bridge rules of this label or context alone",
             [&](const std::string& name) { arguments_.protect.push_back(name); });
    app_.add_flag("--smallest", arguments_.smallest, "List only the diagnoses with the fewest changes");
    app_.add_flag("--parts", arguments_.parts, "Report independent conflicts apart");
    number("-n,--models", arguments_.limit, "List at most N of each; 0 is all");
    declare_threads();
    declare_reports();
  }

  void declare_why() {
    app_.description(
        "Lists the least sets of assumptions and constraints that conflict, or derives an atom.");
    declare_input();
    arguments_.limit = 10;
    number("-n,--models", arguments_.limit, "List at most N conflicts; 0 is all");
    literals("--assume", arguments_.assume, "Ask for an equilibrium with, say, '(c:a), not (d:b)'");
    CLI::Option* const atom =
        text("--atom", "ATOM", "Derive this atom, such as '(c:a)', in an equilibrium",
             [&](const std::string& word) {
               if (word.empty()) throw UsageError("--atom takes an atom with its context, such as '(c:a)'");
               arguments_.atom = word;
             });
    declare_optimize();
    declare_threads();
    declare_reports();
    text("--to", "dot", "Draw the derivation for Graphviz",
         [&](const std::string& word) { arguments_.dot = parse_choice("--to", word, {"dot"}) == 0; })
        ->needs(atom)
        ->excludes("--json");
  }

  void refuse_extras() const {
    std::vector<std::string> known;
    for (const CLI::Option* option : app_.get_options()) {
      for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
    }
    for (const std::string& extra : app_.remaining()) {
      if (extra == "--") continue;
      const std::string word = extra.substr(0, extra.find('='));
      throw UsageError(word.starts_with('-')
                           ? fmt::format("unknown option '{}'{}", word, suggestion(word, known))
                           : fmt::format("unexpected argument '{}'", extra));
    }
  }

  /// Catches words that were not meant as files.
  void check_files() const {
    for (const std::string& file : arguments_.files) {
      std::error_code ignored;
      if (arguments_.files.size() == 1 || file.find_first_of("./") != std::string::npos ||
          std::filesystem::exists(file, ignored))
        continue;
      if (file.find_first_not_of("0123456789") == std::string::npos) {
        throw UsageError(
            fmt::format("there is no file '{0}'; to limit the number of equilibria, write -n {0}", file));
      }
      std::vector<std::string> meant = command_names();
      if (std::find(meant.begin(), meant.end(), file) != meant.end())
        throw UsageError(
            fmt::format("there is no file '{}'; a command comes first, before all options", file));
      const std::string command = file == arguments_.files.front() ? suggestion(file, meant) : "";
      if (!command.empty())
        throw UsageError(fmt::format("there is no file or command '{}'{}", file, command));
      if (app_.get_option_no_throw("--project") != nullptr &&
          app_.count("--project") + app_.count("--count") > 0) {
        throw UsageError(fmt::format(
            "there is no file '{0}'; a value of --project or --count follows an equals sign", file));
      }
    }
  }

  CLI::App app_;
  Arguments arguments_;
};

}  // namespace

Arguments parse_arguments(std::vector<std::string> words) {
  const std::vector<std::string> names = command_names();
  const auto named = words.empty() ? names.end() : std::find(names.begin(), names.end(), words.front());
  if (named == names.end()) return Parser(Command::solve, "mcssolve").parse(std::move(words));
  words.erase(words.begin());
  const auto command = static_cast<Command>(static_cast<int>(Command::symmetries) + (named - names.begin()));
  return Parser(command, "mcssolve " + *named).parse(std::move(words));
}

}  // namespace mcssolve::cli
