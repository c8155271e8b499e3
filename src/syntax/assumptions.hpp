// The text of `--assume`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mcssolve::syntax {

struct Assumption {
  std::string context;
  std::string atom;  ///< as `SymbolTable::text` spells it
  bool negated = false;
};

/// Reads `(c:a), not (d:b(1))`. Throws UsageError if the text is malformed.
std::vector<Assumption> parse_assumptions(std::string_view text);

}  // namespace mcssolve::syntax
