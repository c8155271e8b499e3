// Takes the aggregates and the conditional literals of a head apart.
#pragma once

#include <vector>

#include "language/ground/domain/allowance.hpp"
#include "language/ground/domain/names.hpp"

namespace mcssolve::ground {

/// Appends statements that have only atoms in their heads, and together say the same. It has no pools.
void split_head(Statement statement, Allowance& allowance, std::vector<Statement>& pieces);

}  // namespace mcssolve::ground
