// GMP cannot recover from a failed allocation, and would abort. The program ends in order instead.
#pragma once

#include "front/cli/output.hpp"

namespace mcssolve::cli {

/// While it lives, such an end also writes the fallback of this output. There can be one at a time.
class GmpExit {
 public:
  explicit GmpExit(Output& output);
  GmpExit(const GmpExit&) = delete;
  GmpExit& operator=(const GmpExit&) = delete;
  ~GmpExit();
};

}  // namespace mcssolve::cli
