// Runs one command, and turns what it throws into a message and an exit status.
#include <cerrno>
#include <csignal>
#include <new>
#include <string>
#include <system_error>

#include "front/cli/commands.hpp"
#include "front/cli/exit_status.hpp"
#include "front/cli/out_of_memory.hpp"

namespace mcssolve::cli {
namespace {

int run(const Arguments& arguments, Output& output) {
  const GmpExit gmp_exit(output);
  Watchdog watchdog(output, arguments.time_limit);
  const Invocation invocation{arguments, output, watchdog};
  switch (arguments.command) {
    case Command::solve: return run_solve(invocation);
    case Command::symmetries: return run_symmetries(invocation);
    case Command::convert: return run_convert(invocation);
    case Command::generate: return run_generate(invocation);
    case Command::diagnose: return run_diagnose(invocation);
    case Command::why: return run_why(invocation);
    case Command::help: break;
  }
  finish_output(invocation, arguments.help);
  return exit_answered;
}

int fail(const std::string& message, int status) {
  print_message("mcssolve: error: " + message);
  return status;
}

int run_and_report(int argc, char** argv) {
  Output output;
  try {
    return run(parse_arguments({argv + 1, argv + argc}), output);
  } catch (const InputError& error) {
    print_message(error.what());
    return exit_bad_input;
  } catch (const UsageError& error) {
    return fail(error.what() + std::string("\nFor help, run: mcssolve --help"), exit_usage);
  } catch (const OutputError& error) {
    return error.code().value() == EPIPE ? exit_output_failed : fail(error.what(), exit_output_failed);
  } catch (const std::bad_alloc&) {
    output.write_fallback();
    return fail("out of memory", exit_out_of_memory);
  } catch (const std::system_error& error) {  // such as no memory for a thread
    output.write_fallback();
    return fail(error.what(), exit_out_of_memory);
  } catch (const std::exception& error) {
    return fail(std::string("internal error: ") + error.what(), exit_internal_error);
  }
}

}  // namespace
}  // namespace mcssolve::cli

int main(int argc, char** argv) {
  // A closed pipe and a full quota show up as failed writes instead.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  return mcssolve::cli::run_and_report(argc, argv);
}
