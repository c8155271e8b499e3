// The count behind three queries: the number itself, shares, and samples.
#pragma once

#include "engines/count/circuit.hpp"
#include "queries/solve/optimization.hpp"
#include "queries/solve/run.hpp"

namespace mcssolve::solve {

/// Within `Run::execute`. Puts the count of all equilibria into the summary, and returns the gate that has
/// them.
count::Gate compile(Run& run, Optimization& optimization, count::Circuit& circuit);

}  // namespace mcssolve::solve
