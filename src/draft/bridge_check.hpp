// Whether the ground bridge rules fit the contexts that they read and add to.
#pragma once

#include <stop_token>

#include "draft/draft.hpp"

namespace mcssolve::draft {

/// Refuses heads that a supplied context cannot take. Warns of heads that a context from aspif does not
/// expect, and of rules without variables that read an atom which nothing derives.
void check_bridge_rules(const Draft& draft, const model::SymbolTable& symbols, source::Sources& sources,
                        const std::stop_token& stop);

}  // namespace mcssolve::draft
