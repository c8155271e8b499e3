// The definitions of #const and --const, which hold for the whole system, wherever they stand.
#pragma once

#include <span>
#include <stop_token>

#include "formats/term_parser.hpp"

namespace mcssolve::formats {

struct ConstantDefinition {
  model::Symbol name{};
  ground::Place value;     ///< where its term starts
  bool overrides = false;  ///< given as an option, so that #const yields to it
  Dialect dialect = Dialect::clingo;
};

/// A definition may use other constants, but not itself. Those that override come first.
ConstantValues resolve_constants(std::span<const ConstantDefinition> definitions, model::SymbolTable& symbols,
                                 const ground::Sources& sources, const std::stop_token& stop);

}  // namespace mcssolve::formats
