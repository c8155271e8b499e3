// Turns a context that a program supplies in terms of strings into one in terms of atoms.
#pragma once

#include <mcssolve/system.hpp>

#include "draft/draft.hpp"

namespace mcssolve::readers {

/// The context must be declared as supplied. Throws UsageError if the description is malformed.
void add_supplied_context(const SuppliedContext& description, model::ContextId context, draft::Draft& draft,
                          model::SymbolTable& symbols);

}  // namespace mcssolve::readers
