// Turns a context that a program supplies in terms of strings into one in terms of atoms.
#pragma once

#include <mcssolve/system.hpp>

#include "language/draft/draft.hpp"

namespace mcssolve::readers {

/// The context must be declared as supplied. Throws UsageError if the description is malformed.
void add_supplied_context(const SuppliedContext& description, model::ContextId context, draft::Draft& draft,
                          model::SymbolTable& symbols);

/// The same context, whose function sees each set of heads once and one thread at a time, however many
/// groundings ask it.
SuppliedContext with_memory(SuppliedContext context);

}  // namespace mcssolve::readers
