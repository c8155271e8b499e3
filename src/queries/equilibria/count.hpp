// The count behind three queries: the number itself, shares, and samples.
#pragma once

#include "engines/count/circuit.hpp"
#include "queries/strategy/run.hpp"

namespace mcssolve::solve {

struct Compiled {
  count::Gate root{};  ///< it has all equilibria
  BigInteger total;
};

/// Within `Run::execute`. It also puts the count into the summary.
Compiled compile(Run& run, count::Circuit& circuit);

}  // namespace mcssolve::solve
