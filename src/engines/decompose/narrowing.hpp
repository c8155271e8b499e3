// Makes narrow what is only written wide. A long clause, or a long sum that few terms settle, becomes a chain
// of defined variables: "the terms so far weigh 1 or more", "2 or more", and so on (Sinz's sequential
// counter). Elimination takes such a chain in linear time. The bounds on one sum share theirs.
#pragma once

#include <optional>
#include <stop_token>
#include <vector>

#include "engines/logic/theory.hpp"

namespace mcssolve::decompose {

/// A theory with the same models, but for the variables that it adds. It has the same sections.
struct Narrowed {
  logic::Theory theory;
  std::vector<bool> projected;  ///< by variable
};

/// Nothing if there is no such clause or sum.
std::optional<Narrowed> narrow(const logic::Theory& theory, const std::vector<bool>& projected,
                               const std::stop_token& stop);

}  // namespace mcssolve::decompose
