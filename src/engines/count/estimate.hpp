// A quick guess at how many solutions a task has at least, so as to know when listing is hopeless.
//
// A walk gives each variable a random one of its possible values, and doubles the guess where both were
// possible (Knuth's estimator; Gomes et al.'s SampleCount). It is k times too high with a chance below 1/k.
#pragma once

#include <cstdint>
#include <stop_token>

#include "engines/count/task.hpp"

namespace mcssolve::count {

/// For one row. The guess is lower if the steps run out, and it ends beyond what any listing will visit.
double estimate_solutions(const Task& task, std::uint32_t row, std::uint64_t steps,
                          const std::stop_token& stop);

}  // namespace mcssolve::count
