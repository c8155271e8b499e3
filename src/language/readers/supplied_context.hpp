// Turns a context that a program supplies in terms of strings into one in terms of atoms.
#pragma once

#include <string>

#include <mcssolve/system.hpp>

#include "language/syntax/program.hpp"

namespace mcssolve::readers {

/// Throws UsageError if the description is malformed. Its function sees each set of heads once, and one
/// thread at a time, however many groundings ask it.
syntax::Insertion::Insert read_supplied(SuppliedContext description, const std::string& name,
                                        model::SymbolTable& symbols);

}  // namespace mcssolve::readers
