#include "front/cli/commands.hpp"

#include <fmt/format.h>

namespace mcssolve::cli {

std::optional<System> read_system(const Invocation& invocation) {
  ReadOptions options = invocation.arguments.read;
  options.stop = invocation.watchdog.stop_token();
  options.explainable = invocation.arguments.command == Command::why;
  try {
    SystemBuilder builder(options);
    for (const std::string& file : invocation.arguments.files) builder.add_file(file);
    System system = builder.build();
    invocation.watchdog.clear_progress();
    for (const std::string& warning : system.warnings()) print_message(warning);
    report_time(invocation, "reading time");
    return system;
  } catch (const Stopped&) {
    report_stop(invocation);
  } catch (const LimitError& error) {
    report_limit(invocation, error);
  }
  return std::nullopt;
}

void report_limit(const Invocation& invocation, const LimitError& error) {
  invocation.watchdog.clear_progress();
  print_message(error.what());
}

void report_stop(const Invocation& invocation) {
  {
    // A failed output stops the work too, and has its own message.
    const auto lock = invocation.output.lock();
    invocation.watchdog.clear_progress();
    invocation.output.flush();
  }
  print_message(fmt::format("mcssolve: stopped by {}", invocation.watchdog.cause()));
}

void report_warnings(std::span<const std::string> warnings) {
  for (const std::string& warning : warnings) print_message("mcssolve: warning: " + warning);
}

void report_statistics(const Invocation& invocation, const Statistics& statistics) {
  if (!invocation.arguments.stats) return;
  invocation.watchdog.clear_progress();
  for (const auto& [name, value] : statistics) print_message(fmt::format("{:<24} {}", name + ':', value));
}

void report_time(const Invocation& invocation, const std::string& name) {
  report_statistics(invocation, {{name, fmt::format("{:.3f} s", invocation.watchdog.elapsed())}});
}

void finish_output(const Invocation& invocation, std::string_view text) {
  const auto lock = invocation.output.lock();
  invocation.watchdog.clear_progress();
  invocation.output.put(text);
  invocation.output.flush();
}

std::string counted(std::string_view number, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", number, number == "1" ? one : many);
}

std::string abbreviated(const std::string& number) {
  constexpr std::size_t longest = 24;
  if (number.size() <= longest) return number;
  return fmt::format("about {}.{}e{}", number[0], number.substr(1, 2), number.size() - 1);
}

}  // namespace mcssolve::cli
