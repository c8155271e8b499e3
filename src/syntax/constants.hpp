// The definitions of #const and --const, which hold for the whole system, wherever they stand.
#pragma once

#include <span>
#include <stop_token>

#include "syntax/term_parser.hpp"

namespace mcssolve::syntax {

struct ConstantDefinition {
  model::Symbol name{};
  source::Place value;     ///< where its term starts
  bool overrides = false;  ///< given as an option, so that #const yields to it
  Dialect dialect{};
};

/// A definition may use other constants, but not itself. Those that override come first.
ConstantValues resolve_constants(std::span<const ConstantDefinition> definitions, model::SymbolTable& symbols,
                                 const source::Sources& sources, const std::stop_token& stop);

}  // namespace mcssolve::syntax
