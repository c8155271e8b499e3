#include <fmt/format.h>

#include <new>
#include <string>

#include "front/cli/belief_printer.hpp"
#include "front/cli/commands.hpp"
#include "front/cli/exit_status.hpp"
#include "front/text/diagnoses.hpp"
#include "front/text/json.hpp"

namespace mcssolve::cli {
namespace {

class DiagnosisPrinter {
 public:
  explicit DiagnosisPrinter(const Invocation& invocation)
      : invocation_(invocation), arguments_(invocation.arguments) {
    if (arguments_.json) invocation.output.set_fallback(json_summary({}));
  }

  void diagnosis(const Diagnosis& diagnosis, const BeliefState& repaired) {
    if (arguments_.quiet) return invocation_.watchdog.count_result();
    const auto lock = invocation_.output.lock();
    invocation_.watchdog.before_result();
    if (arguments_.json) {
      put(diagnoses_++ == 0 ? "{\"diagnoses\": [\n  " : ",\n  ");
      put(text::json_of(diagnosis));
      return;
    }
    put(fmt::format("{} {}\n", heading(fmt::format("Diagnosis {}:", ++diagnoses_)),
                    text::text_of(diagnosis)));
    print_as_text(invocation_.output, repaired);
  }

  void explanation(const Explanation& explanation) {
    if (arguments_.quiet) return invocation_.watchdog.count_result();
    const auto lock = invocation_.output.lock();
    invocation_.watchdog.before_result();
    if (arguments_.json) {
      put(explanations_++ == 0 ? json_diagnoses_end() + "\"explanations\": [\n  " : ",\n  ");
      put(text::json_of(explanation));
      return;
    }
    put(fmt::format("{} {}\n", heading(fmt::format("Explanation {}:", ++explanations_)),
                    text::text_of(explanation)));
  }

  void part(const DiagnosisPart& part) {
    const auto lock = invocation_.output.lock();
    invocation_.watchdog.before_result();
    ++parts_;
    if (arguments_.json) {
      put(parts_ == 1 ? "{\"parts\": [\n  " : ",\n  ");
      put(text::json_of(part));
      return;
    }
    put(heading(fmt::format("Part {}", parts_)) + '\n');
    for (const Diagnosis& diagnosis : part.diagnoses)
      put(fmt::format("  Diagnosis: {}\n", text::text_of(diagnosis)));
    for (const Explanation& explanation : part.explanations)
      put(fmt::format("  Explanation: {}\n", text::text_of(explanation)));
  }

  void finish(const DiagnosisSummary& summary) {
    finish_output(invocation_, arguments_.json ? json_summary(summary) : text_summary(summary));
  }

  /// Closes a JSON document that has been opened.
  void finish_early() {
    if (arguments_.json && diagnoses_ + explanations_ + parts_ > 0) finish({.diagnoses = diagnoses_});
  }

 private:
  void put(std::string_view text) { invocation_.output.put(text); }
  [[nodiscard]] std::string heading(std::string_view text) const { return invocation_.output.heading(text); }

  /// Up to the key that follows the lists.
  [[nodiscard]] std::string json_opening(const DiagnosisSummary& summary) const {
    if (arguments_.by_parts) {
      return fmt::format("{}\"count\": {}, ",
                         arguments_.quiet ? "{"
                         : parts_ > 0     ? "],\n "
                                          : "{\"parts\": [],\n ",
                         summary.count ? text::json_string(*summary.count) : "null");
    }
    if (arguments_.quiet) return "{";
    return explanations_ > 0
               ? "],\n "
               : json_diagnoses_end() + (arguments_.lists_explanations ? "\"explanations\": [],\n " : "");
  }

  [[nodiscard]] std::string json_diagnoses_end() const {
    return diagnoses_ > 0 ? "],\n " : "{\"diagnoses\": [],\n ";
  }

  [[nodiscard]] std::string json_summary(const DiagnosisSummary& summary) const {
    return json_opening(summary) +
           fmt::format("\"result\": {}, \"listed\": {}, \"exhausted\": {}, \"inconsistent_contexts\": {}}}\n",
                       text::json_result(summary.result), summary.diagnoses, summary.exhausted,
                       text::json_strings(summary.inconsistent_contexts));
  }

  [[nodiscard]] std::string text_summary(const DiagnosisSummary& summary) const {
    if (summary.result == Result::satisfiable) return "The system has an equilibrium as it stands.\n";
    std::string text;
    for (const std::string& context : summary.inconsistent_contexts) {
      text += fmt::format("Context {} is inconsistent whatever its bridge rules do.\n", context);
    }
    const bool is_hopeless =
        arguments_.by_parts ? summary.count == "0" : summary.exhausted && summary.diagnoses == 0;
    if (is_hopeless) {
      text += fmt::format("No change to the {}bridge rules restores an equilibrium{}.\n",
                          arguments_.protect.empty() ? "" : "unprotected ",
                          arguments_.assume.empty() ? "" : " that satisfies the assumptions");
    }
    if (arguments_.by_parts) {
      if (is_hopeless && summary.parts == 0) return text;
      if (summary.result == Result::unknown)
        return text + "It is not known whether there is an equilibrium.\n";
      text += counted(std::to_string(summary.parts), "independent conflict", "independent conflicts");
      if (!summary.count) return text + "; the lists may be unfinished.\n";
      return text +
             fmt::format(", and {} of the whole.\n",
                         counted(abbreviated(*summary.count), "minimal diagnosis", "minimal diagnoses"));
    }
    text += counted(std::to_string(summary.diagnoses), "minimal diagnosis", "minimal diagnoses");
    if (arguments_.lists_explanations)
      text += " and " +
              counted(std::to_string(summary.explanations), "minimal explanation", "minimal explanations");
    return text + (summary.exhausted ? "; there are no more.\n" : "; there may be more.\n");
  }

  const Invocation& invocation_;
  const Arguments& arguments_;
  std::uint64_t diagnoses_ = 0;
  std::uint64_t explanations_ = 0;
  std::uint64_t parts_ = 0;
};

}  // namespace

int run_diagnose(const Invocation& invocation) {
  const Arguments& arguments = invocation.arguments;
  DiagnosisPrinter printer(invocation);
  const std::optional<System> system = read_system(invocation);
  if (!system) {
    printer.finish({});
    return exit_stopped;
  }
  invocation.watchdog.set_phase("diagnosing");
  const OnExplanation on_explanation = [&](const Explanation& explanation) {
    printer.explanation(explanation);
  };
  const OnDiagnosis on_diagnosis = [&](const Diagnosis& diagnosis, const BeliefState& repaired) {
    printer.diagnosis(diagnosis, repaired);
  };
  DiagnosisSummary summary;
  try {
    const DiagnosisOptions options{
        arguments.options.root, arguments.limit,   invocation.watchdog.stop_token(),
        arguments.assume,       arguments.protect, arguments.only_smallest};
    const OnDiagnosisPart on_part = [&](const DiagnosisPart& part) { printer.part(part); };
    summary = arguments.by_parts ? diagnose_parts(*system, arguments.quiet ? nullptr : on_part, options)
                                 : diagnose(*system, on_diagnosis,
                                            arguments.lists_explanations ? on_explanation : nullptr, options);
  } catch (const LimitError& error) {
    report_limit(invocation, error);
    printer.finish({});
    return exit_stopped;
  } catch (const std::bad_alloc&) {
    printer.finish_early();
    throw;
  }
  printer.finish(summary);
  report_warnings(summary.warnings);
  if (summary.stopped) report_stop(invocation);
  report_time(invocation, "total time");
  return summary.stopped ? exit_stopped : exit_answered;
}

}  // namespace mcssolve::cli
