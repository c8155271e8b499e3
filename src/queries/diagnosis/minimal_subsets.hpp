// The subset-minimal sets of demands that are refuted together. First come sets that share nothing. The
// others are found as in MARCO (Liffiton, Previti, Malik and Marques-Silva): a second solver proposes a
// maximal set that is neither above a known one nor below a satisfiable one.
#pragma once

#include <functional>
#include <span>

#include "queries/diagnosis/demands.hpp"

namespace mcssolve::diagnosis {

/// Lists them while the callback returns true. Returns whether they are known to be all.
bool list_minimal_subsets(Demands& demands, std::span<Demands::Part> failing,
                          const std::function<bool(const Subset&)>& report);

}  // namespace mcssolve::diagnosis
