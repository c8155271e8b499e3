// Pools, as in `p(a;b)`, stand for one copy of their rule or element for each alternative.
#pragma once

#include <vector>

#include "language/ground/domain/allowance.hpp"
#include "language/ground/domain/names.hpp"

namespace mcssolve::ground {

/// Statements without pools that together say the same. The head of each conditional literal becomes its
/// alternatives.
std::vector<Statement> expand_pools(Statement statement, Allowance& allowance);

}  // namespace mcssolve::ground
