// The commands. Each prints its results and returns the exit status.
#pragma once

#include <mcssolve/mcssolve.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "front/cli/arguments.hpp"
#include "front/cli/output.hpp"
#include "front/cli/watchdog.hpp"

namespace mcssolve::cli {

struct Invocation {
  const Arguments& arguments;
  Output& output;
  Watchdog& watchdog;
};

int run_solve(const Invocation& invocation);
int run_symmetries(const Invocation& invocation);
int run_diagnose(const Invocation& invocation);
int run_why(const Invocation& invocation);
int run_convert(const Invocation& invocation);
int run_generate(const Invocation& invocation);

// What the commands share.

/// Reads the files and prints their warnings. Nothing if a limit or a signal stopped that, which it then
/// says.
std::optional<System> read_system(const Invocation& invocation);
void report_stop(const Invocation& invocation);
void report_limit(const Invocation& invocation, const LimitError& error);
void report_warnings(std::span<const std::string> warnings);
/// Prints them if they were asked for.
void report_statistics(const Invocation& invocation, const Statistics& statistics);
/// Likewise the time since the start.
void report_time(const Invocation& invocation, const std::string& name);
/// Prints the end of the results, and flushes.
void finish_output(const Invocation& invocation, std::string_view text);

/// "1 equilibrium", "2 equilibria".
std::string counted(std::string_view number, std::string_view one, std::string_view many);
/// A long number by its leading digits, such as "about 1.23e456".
std::string abbreviated(const std::string& number);

}  // namespace mcssolve::cli
