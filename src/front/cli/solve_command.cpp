#include <fmt/format.h>
#include <fmt/ranges.h>

#include <new>
#include <string>
#include <vector>

#include "front/cli/belief_printer.hpp"
#include "front/cli/bounds_text.hpp"
#include "front/cli/commands.hpp"
#include "front/cli/exit_status.hpp"
#include "front/cli/share_printer.hpp"
#include "front/text/json.hpp"

namespace mcssolve::cli {
namespace {

bool asks_consequences(const Arguments& arguments) {
  return arguments.question == Asked::brave || arguments.question == Asked::cautious;
}
bool asks_count(const Arguments& arguments) {
  return arguments.question != Asked::list && !asks_consequences(arguments);
}

std::string progress_of_count(const CountProgress& progress) {
  return fmt::format("{} cases, {:.1f}% of the present search", progress.cases, 100 * progress.done);
}

std::string for_shell(const std::string& word) {
  if (word.find_first_of(" \t\n'\"\\$`*?[](){}<>|&;!#~") == std::string::npos) return word;
  std::string quoted(1, '\'');
  for (const char character : word) quoted.append(character == '\'' ? "'\\'" : "").push_back(character);
  return quoted + '\'';
}

/// Prints results as they come. The JSON document is opened with the first of them, so that an error before
/// that leaves the output empty.
class AnswerPrinter {
 public:
  explicit AnswerPrinter(const Invocation& invocation)
      : invocation_(invocation), arguments_(invocation.arguments) {
    const Projection& project = arguments_.options.project;
    if (project.root && !project.shown && !project.interface && !project.declared)
      only_context_ = arguments_.options.root;
    if (arguments_.json) invocation.output.set_fallback(json_summary({.stopped = true}));
  }

  void equilibrium(const BeliefState& state) {
    Output& output = invocation_.output;
    const auto lock = output.lock();
    invocation_.watchdog.before_result();
    if (printed_ == 0) prepare_printing(output, state);
    if (arguments_.json) {
      output.put(printed_++ == 0 ? "{\"equilibria\": [\n  " : ",\n  ");
      print_as_json(output, state);
    } else if (output.terminal().is_present()) {
      output.put(output.heading(fmt::format("Equilibrium {}", ++printed_)) + '\n');
      print_as_text(output, state, only_context_);
    } else {
      const fmt::format_int number(++printed_);
      output.put("Equilibrium ");
      output.put({number.data(), number.size()});
      output.put("\n");
      print_as_text(output, state, only_context_);
    }
  }

  void consequences(const BeliefState& state) {
    Output& output = invocation_.output;
    const auto lock = output.lock();
    invocation_.watchdog.before_result();
    prepare_printing(output, state);
    has_consequences_ = true;
    if (arguments_.json) {
      output.put(json_opening() + "\"consequences\": ");
      print_as_json(output, state);
      output.put(",\n ");
    } else {
      const bool brave = arguments_.question == Asked::brave;
      output.put(output.heading(brave ? "True in some equilibrium" : "True in every equilibrium") + '\n');
      print_as_text(output, state, only_context_);
    }
  }

  void shares(std::string_view context, std::span<const Share> shares) {
    if (!arguments_.json && !only_context_.empty() && context != only_context_) return;
    Output& output = invocation_.output;
    const std::string text = arguments_.json ? shares_as_json(context, shares)
                                             : shares_as_text(context, shares, output.terminal());
    const auto lock = output.lock();
    invocation_.watchdog.before_result();
    if (arguments_.json) {
      output.put(has_shares_ ? ",\n  " : json_opening() + "\"shares\": {\n  ");
    } else if (!has_shares_) {
      output.put(output.heading("Shares of the equilibria") + '\n');
    }
    output.put(text);
    has_shares_ = true;
  }

  [[nodiscard]] std::uint64_t printed() const { return printed_; }
  void note_system(const System& system) { has_several_contexts_ = system.contexts().size() > 1; }
  void finish(const Summary& summary) {
    finish_output(invocation_, arguments_.json ? json_summary(summary) : text_summary(summary));
  }

 private:
  /// Up to the key that follows the equilibria.
  [[nodiscard]] std::string json_opening() const {
    return printed_ > 0 ? "],\n " : arguments_.quiet ? "{" : "{\"equilibria\": [],\n ";
  }

  [[nodiscard]] std::string json_summary(const Summary& summary) const {
    std::string text = has_shares_ ? "},\n " : has_consequences_ ? "" : json_opening();
    if (arguments_.question == Asked::shares && !arguments_.quiet && !has_shares_)
      text += "\"shares\": null,\n ";
    if (asks_consequences(arguments_) && !has_consequences_) text += "\"consequences\": null,\n ";
    text += json_bounds(summary);
    if (asks_count(arguments_))
      text += fmt::format("\"count\": {},\n ", summary.count ? text::json_string(*summary.count) : "null");
    text += fmt::format("\"result\": {}, \"listed\": {}, \"exhausted\": {},\n \"symmetry\": ",
                        text::json_result(summary.result), summary.listed, summary.exhausted);
    if (!summary.symmetry) return text + "null}\n";
    return text + fmt::format("{{\"order\": \"{}\", \"exact\": {}}}}}\n", summary.symmetry->order,
                              summary.symmetry->exact);
  }

  [[nodiscard]] std::string inconsistency() const {
    if (!arguments_.externals.empty()) return "No equilibrium has these externals and assumptions.\n";
    std::vector<std::string> words = arguments_.files;
    if (!arguments_.assume.empty()) words.insert(words.end(), {"--assume", arguments_.assume});
    if (!arguments_.options.root.empty()) words.insert(words.end(), {"--root", arguments_.options.root});
    for (const auto& [name, value] : arguments_.read.constants)
      words.insert(words.end(), {"-c", name + '=' + value});
    if (arguments_.read.semantics == Semantics::grounded) words.emplace_back("--semantics=grounded");
    if (arguments_.read.ground_limit != ReadOptions().ground_limit)
      words.push_back(fmt::format("--ground-limit={}", arguments_.read.ground_limit));
    for (std::string& word : words) word = for_shell(word);
    std::string text =
        fmt::format("No equilibrium{}. To see why, run: mcssolve why {}\n",
                    arguments_.assume.empty() ? "" : " satisfies the assumptions", fmt::join(words, " "));
    if (has_several_contexts_)
      text += fmt::format("To see whether changing bridge rules helps, run: mcssolve diagnose {}\n",
                          fmt::join(words, " "));
    return text;
  }

  [[nodiscard]] std::string text_summary(const Summary& summary) const {
    const Projection& project = arguments_.options.project;
    const bool projects = project.shown || project.root || project.interface || project.declared;
    const auto amount = [&](const std::string& number) {
      const std::string kind =
          fmt::format("{}{}", summary.bounds.optimal ? "optimal " : "", projects ? "projected " : "");
      return counted(number, kind + "equilibrium", kind + "equilibria");
    };
    std::string text = text_bounds(summary.bounds);
    if (summary.count) text += amount(*summary.count) + ".\n";
    if (summary.result == Result::unsatisfiable) {
      text += inconsistency();
    } else if (summary.result == Result::unknown) {
      text += "It is not known whether there is an equilibrium.\n";
    } else if (summary.bounds.cost && !summary.bounds.optimal) {
      return text;
    } else if (asks_consequences(arguments_)) {
      text += summary.exhausted ? "These consequences are exact.\n"
                                : "That covers only the equilibria found so far.\n";
    } else if (asks_count(arguments_) && !summary.count) {
      text += "There is an equilibrium, but the count is unfinished.\n";
    } else if (arguments_.question == Asked::sample) {
      text += fmt::format("{} drawn at random, with the seed {}.\n", summary.listed, arguments_.seed);
    } else if (asks_count(arguments_)) {
      text += summary.exhausted ? "" : "The shares are unfinished.\n";
    } else {
      const char* const more = summary.exhausted ? "there are no more"
                               : summary.stopped ? "there may be more"
                                                 : "there may be more (-n 0 lists all)";
      text += fmt::format("{}; {}.\n", amount(std::to_string(summary.listed)), more);
    }
    if (!summary.symmetry) return text;
    const bool lists = arguments_.question == Asked::list || arguments_.question == Asked::count_listed;
    if (lists && summary.symmetry->constrains && summary.result == Result::satisfiable) {
      text += fmt::format(
          "Any symmetric equilibria were left out (group of order {}); --symmetry=off shows them.\n",
          abbreviated(summary.symmetry->order));
      text +=
          fmt::format("Taken as interchangeable: {}.\n", fmt::join(summary.symmetry->interchangeable, "; "));
    }
    if (!summary.symmetry->exact)
      text += "Symmetry detection ran out of budget, so only a subgroup was broken.\n";
    return text;
  }

  const Invocation& invocation_;
  const Arguments& arguments_;
  std::string only_context_;  // if not empty, the text has just this one
  std::uint64_t printed_ = 0;
  bool has_consequences_ = false;
  bool has_shares_ = false;
  bool has_several_contexts_ = false;
};

Summary ask(const System& system, Solver& solver, const Invocation& invocation, AnswerPrinter& printer) {
  const Arguments& arguments = invocation.arguments;
  const bool wants_one = !arguments.limit_given && arguments.options.optimize && system.has_objective();
  const auto show_bounds = [&](const Bounds& bounds) {
    invocation.watchdog.set_detail(progress_bounds(bounds));
  };
  const auto show_count = [&](const CountProgress& progress) {
    invocation.watchdog.set_detail(progress_of_count(progress));
  };
  const Query query{arguments.assume,
                    wants_one ? 1 : arguments.limit,
                    invocation.watchdog.stop_token(),
                    arguments.externals,
                    show_bounds,
                    arguments.seed,
                    show_count};
  const auto on_consequences = [&](const BeliefState& state) { printer.consequences(state); };
  const OnBeliefState on_equilibrium = [&](const BeliefState& state) { printer.equilibrium(state); };
  const OnShares on_shares = [&](auto context, auto shares) { printer.shares(context, shares); };
  switch (arguments.question) {
    case Asked::count: return solver.count(query);
    case Asked::count_listed: return solver.count_listed(query);
    case Asked::brave: return solver.brave(on_consequences, query);
    case Asked::cautious: return solver.cautious(on_consequences, query);
    case Asked::shares: return solver.shares(arguments.quiet ? OnShares() : on_shares, query);
    case Asked::sample:
      return solver.sample(arguments.sample_size, arguments.quiet ? OnBeliefState() : on_equilibrium, query);
    case Asked::list: break;
  }
  if (arguments.quiet && !invocation.watchdog.shows_progress()) return solver.solve({}, query);
  if (arguments.quiet)
    return solver.solve([&](const BeliefState&) { invocation.watchdog.count_result(); }, query);
  return solver.solve(on_equilibrium, query);
}

int exit_status(const Arguments& arguments, const Summary& summary) {
  if (summary.stopped) return exit_stopped;
  if (!arguments.clasp_exit_codes) return exit_answered;
  return (summary.result == Result::satisfiable ? 10 : 0) + (summary.exhausted ? 20 : 0);
}

}  // namespace

int run_solve(const Invocation& invocation) {
  AnswerPrinter printer(invocation);
  const std::optional<System> system = read_system(invocation);
  if (!system) {
    printer.finish({.stopped = true});
    return exit_stopped;
  }
  invocation.watchdog.set_phase(asks_count(invocation.arguments) ? "counting" : "solving");
  printer.note_system(*system);
  Solver solver(*system, invocation.arguments.options);
  Summary summary;
  try {
    summary = ask(*system, solver, invocation, printer);
  } catch (const LimitError& error) {
    report_limit(invocation, error);
    printer.finish({.stopped = true});
    return exit_stopped;
  } catch (const std::bad_alloc&) {
    if (printer.printed() > 0)
      printer.finish({.result = Result::satisfiable, .listed = printer.printed(), .stopped = true});
    throw;
  }
  printer.finish(summary);
  report_warnings(summary.warnings);
  if (summary.stopped) report_stop(invocation);
  report_statistics(invocation, summary.statistics);
  return exit_status(invocation.arguments, summary);
}

}  // namespace mcssolve::cli
