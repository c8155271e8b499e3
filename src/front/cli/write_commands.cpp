// `convert` and `generate`, which both write a system as text.
#include <ostream>

#include "front/cli/commands.hpp"
#include "front/cli/exit_status.hpp"

namespace mcssolve::cli {
namespace {

template <class Write>
int write_system(const Invocation& invocation, Write write) {
  invocation.watchdog.set_phase("writing");
  try {
    const auto lock = invocation.output.lock();
    std::ostream out(&invocation.output);
    out.exceptions(std::ios::badbit);  // lets an `OutputError` through
    write(out);
  } catch (const Stopped&) {
    report_stop(invocation);
    return exit_stopped;
  } catch (const LimitError& error) {
    report_limit(invocation, error);
    return exit_stopped;
  }
  finish_output(invocation, "");
  return exit_answered;
}

}  // namespace

int run_convert(const Invocation& invocation) {
  const Arguments& arguments = invocation.arguments;
  const std::optional<System> system = read_system(invocation);
  if (!system) return exit_stopped;
  const ConvertOptions options{arguments.format, arguments.options.root,
                               arguments.with_sbc ? arguments.options.symmetry : Symmetry::off,
                               invocation.watchdog.stop_token()};
  return write_system(invocation, [&](std::ostream& out) { convert(*system, out, options); });
}

int run_generate(const Invocation& invocation) {
  GenerateOptions options = invocation.arguments.generate;
  options.stop = invocation.watchdog.stop_token();
  return write_system(invocation, [&](std::ostream& out) { generate(out, options); });
}

}  // namespace mcssolve::cli
