// Elimination tells each table which rows extend to what lies below it. Going back down tells which also
// extend to the rest of the system, and so which literals are true in some solution.
#pragma once

#include <cstdint>
#include <stop_token>
#include <vector>

#include "solve/decompose/tables.hpp"

namespace mcssolve::solve {

// For both, the tables must be consistent, and not made for counting.

/// A row counts as live, too, if a piece cannot settle it within so many conflicts.
LiveRows live_rows(const Plan& plan, const Tables& tables, std::uint64_t conflicts, Threads threads,
                   const std::stop_token& stop);
/// A flag for each literal code.
std::vector<std::uint8_t> live_literals(const Plan& plan, const Tables& tables, std::uint32_t variables,
                                        Threads threads, const std::stop_token& stop);

}  // namespace mcssolve::solve
