#include <fmt/format.h>

#include <mcssolve/errors.hpp>
#include <new>

#include "front/cli/commands.hpp"
#include "front/cli/exit_status.hpp"
#include "front/text/json.hpp"
#include "front/text/reasons.hpp"

namespace mcssolve::cli {
namespace {

class WhyPrinter {
 public:
  explicit WhyPrinter(const Invocation& invocation)
      : invocation_(invocation), arguments_(invocation.arguments) {
    if (arguments_.json) invocation.output.set_fallback(json_summary({}));
  }

  void conflict(const Conflict& conflict) {
    Output& output = invocation_.output;
    const auto lock = output.lock();
    invocation_.watchdog.before_result();
    if (arguments_.json) {
      output.put((printed_ == 0 ? "{\"conflicts\": [\n  " : ",\n  ") + text::conflict_json(conflict));
    } else if (!arguments_.draws_derivation) {
      output.put(output.heading(fmt::format("Conflict {}", printed_ + 1)) + '\n' +
                 text::conflict_text(conflict));
    }
    ++printed_;
  }

  /// Closes a JSON document that has been opened.
  void finish_early() const {
    if (arguments_.json && printed_ > 0) finish(ConflictSummary{Result::unsatisfiable, printed_});
  }

  void finish(const ConflictSummary& summary) const {
    if (arguments_.json) return finish_output(invocation_, json_summary(summary));
    if (!arguments_.draws_derivation) return finish_output(invocation_, text_summary(summary));
    finish_output(invocation_, text::derivation_dot({}));
    print_message("mcssolve: there is no derivation to draw; without --to, the conflicts say why");
  }

  void finish(const Derivation& derivation) const {
    if (arguments_.draws_derivation)
      return finish_output(invocation_, text::derivation_dot(derivation.steps));
    if (arguments_.json) {
      const std::string steps = arguments_.quiet ? ""
                                                 : fmt::format("\"derivation\": [\n  {}],\n ",
                                                               text::derivation_json(derivation.steps));
      return finish_output(invocation_, fmt::format("{{{}\"result\": \"satisfiable\"}}\n", steps));
    }
    finish_output(invocation_, arguments_.quiet ? "Some equilibrium has the atom.\n"
                                                : text::derivation_text(derivation.steps));
  }

 private:
  [[nodiscard]] std::string json_summary(const ConflictSummary& summary) const {
    const char* const opening = printed_ > 0 ? "],\n " : arguments_.quiet ? "{" : "{\"conflicts\": [],\n ";
    return fmt::format("{}\"result\": {}, \"listed\": {}, \"exhausted\": {}}}\n", opening,
                       text::json_result(summary.result), summary.listed, summary.exhausted);
  }

  [[nodiscard]] std::string text_summary(const ConflictSummary& summary) const {
    if (summary.result == Result::satisfiable) return "There is an equilibrium, so there is no conflict.\n";
    if (summary.result == Result::unknown) return "It is not known whether there is an equilibrium.\n";
    return fmt::format("{}{}; {}.\n", arguments_.atom.empty() ? "" : "No equilibrium has the atom. ",
                       counted(std::to_string(summary.listed), "conflict", "conflicts"),
                       summary.exhausted ? "there are no more" : "there may be more");
  }

  const Invocation& invocation_;
  const Arguments& arguments_;
  std::uint64_t printed_ = 0;
};

template <class Answer>
int conclude(const Invocation& invocation, const WhyPrinter& printer, const Answer& answer) {
  printer.finish(answer);
  report_warnings(answer.warnings);
  if (answer.stopped) report_stop(invocation);
  report_time(invocation, "total time");
  return answer.stopped ? exit_stopped : exit_answered;
}

int ask_why(const Invocation& invocation, const System& system, WhyPrinter& printer) {
  const Arguments& arguments = invocation.arguments;
  WhyOptions options{arguments.options.root, arguments.assume, arguments.limit,
                     invocation.watchdog.stop_token(), arguments.options.optimize};
  if (!arguments.atom.empty()) {
    const Derivation derivation = derive(system, arguments.atom, options);
    if (derivation.result == Result::satisfiable) return conclude(invocation, printer, derivation);
    options.assume =
        fmt::format("{}{}{}", arguments.atom, options.assume.empty() ? "" : ", ", options.assume);
  }
  const OnConflict print = [&](const Conflict& conflict) { printer.conflict(conflict); };
  return conclude(invocation, printer, conflicts(system, arguments.quiet ? nullptr : print, options));
}

}  // namespace

int run_why(const Invocation& invocation) {
  WhyPrinter printer(invocation);
  if (const std::optional<System> system = read_system(invocation)) {
    invocation.watchdog.set_phase("seeking reasons");
    try {
      return ask_why(invocation, *system, printer);
    } catch (const LimitError& error) {
      report_limit(invocation, error);
    } catch (const std::bad_alloc&) {
      printer.finish_early();
      throw;
    }
  }
  printer.finish(ConflictSummary());
  return exit_stopped;
}

}  // namespace mcssolve::cli
