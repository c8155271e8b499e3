// Turns a context that a program supplies in terms of strings into one in terms of atoms.
#pragma once

#include <mcssolve/system.hpp>

#include "ground/draft.hpp"

namespace mcssolve::formats {

/// The context must be declared as supplied. Throws UsageError if the description is malformed.
void add_supplied_context(const SuppliedContext& description, model::ContextId context, ground::Draft& draft,
                          model::SymbolTable& symbols);

}  // namespace mcssolve::formats
