// The definitions of #const and --const, which hold for the whole system, wherever they stand.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>

#include "language/syntax/term_parser.hpp"

namespace mcssolve::syntax {

struct ConstantDefinition {
  model::Symbol name{};
  source::Place value;  ///< where its term starts
  /// A definition yields to one of a higher rank.
  enum class Rank : std::uint8_t { usual, overriding, option } rank = Rank::usual;
  Dialect dialect{};
};

/// A definition may use other constants, but not itself. It notes the constants that the definitions use.
ConstantValues resolve_constants(std::span<const ConstantDefinition> definitions, model::SymbolTable& symbols,
                                 const source::Sources& sources, ConstantUses& uses,
                                 const std::stop_token& stop);

}  // namespace mcssolve::syntax
