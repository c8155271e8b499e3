// Elimination tells each table which rows extend to what lies below it. Going back down tells which also
// extend to the rest of the system, and so which literals are true in some solution.
#pragma once

#include <cstdint>
#include <vector>

#include "engines/decompose/tables.hpp"

namespace mcssolve::decompose {

// For both, all tables must be there.

/// By table, the rows that are part of a whole solution. A row counts as live, too, if a piece cannot settle
/// it within so many conflicts.
std::vector<Rows> live_rows(const Tables& tables, std::uint64_t conflicts);

/// A flag for each literal code.
std::vector<std::uint8_t> live_literals(const Tables& tables);

}  // namespace mcssolve::decompose
