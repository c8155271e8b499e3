// Whether the ground bridge rules fit the contexts that they read and add to.
#pragma once

#include <stop_token>
#include <vector>

#include "language/draft/draft.hpp"

namespace mcssolve::draft {

/// By atom: whether it is the head of some rule, or else needs none.
std::vector<bool> derivable_atoms(const Draft& draft, const std::stop_token& stop);

/// Refuses heads that a supplied context cannot take. Warns of heads that a context from aspif does not
/// expect, and of rules without variables that read an atom which nothing derives.
void check_bridge_rules(const Draft& draft, const std::vector<bool>& derivable,
                        const model::SymbolTable& symbols, source::Sources& sources,
                        const std::stop_token& stop);

}  // namespace mcssolve::draft
