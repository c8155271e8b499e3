// The count behind three queries: the number itself, shares, and samples.
#pragma once

#include "engines/count/circuit.hpp"
#include "queries/strategy/run.hpp"

namespace mcssolve::solve {

/// Within `Run::execute`. Puts the count of all equilibria into the summary, and returns the gate that has
/// them.
count::Gate compile(Run& run, count::Circuit& circuit);

}  // namespace mcssolve::solve
