// Makes narrow what is only written wide. A long clause, or a long sum that few terms settle, becomes a chain
// of defined variables: "the terms so far weigh 1 or more", "2 or more", and so on (Sinz's sequential
// counter). Elimination takes such a chain in linear time. The bounds on one sum share theirs. A thin loop is
// unfolded.
#pragma once

#include <optional>
#include <stop_token>
#include <vector>

#include "cdcl/theory/theory.hpp"

namespace mcssolve::decompose {

/// A theory with the same models, but for the variables that it adds.
struct Narrowed {
  cdcl::Theory theory;
  std::vector<bool> projected;  ///< by variable
};

/// Nothing if there is no such clause, sum or loop.
std::optional<Narrowed> narrow(const cdcl::Theory& theory, const std::vector<bool>& projected,
                               const std::stop_token& stop);

}  // namespace mcssolve::decompose
