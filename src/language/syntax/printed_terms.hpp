// The inverse of `SymbolTable::text`, for the names in aspif. Unlike the parser of rules it takes only the
// one spelling that prints the same again, so that `1+1` and `2` stay two names.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/symbols.hpp"

namespace mcssolve::syntax {

class PrintedTerms {
 public:
  explicit PrintedTerms(model::SymbolTable& symbols) : symbols_(symbols) {}

  /// The term that prints as this text, or else the text verbatim.
  model::Symbol read(std::string_view text);

 private:
  // These give `no_symbol` where the text is no printed term.
  model::Symbol term(std::uint32_t depth);
  model::Symbol number();
  model::Symbol string();
  model::Symbol compound(std::uint32_t depth);
  bool take(std::string_view prefix);

  model::SymbolTable& symbols_;
  std::string_view rest_;
  std::vector<model::Symbol> arguments_;
};

}  // namespace mcssolve::syntax
