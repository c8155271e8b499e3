// Those above 2 follow BSD's sysexits.h.
#pragma once

namespace mcssolve::cli {

enum ExitStatus : int {
  exit_answered = 0,
  exit_usage = 2,
  exit_bad_input = 65,
  exit_internal_error = 70,
  exit_out_of_memory = 71,
  exit_output_failed = 74,
  exit_stopped = 75,
};

}  // namespace mcssolve::cli
