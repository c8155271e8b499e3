// The text of `--assume`.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace mcssolve::syntax {

/// How many terms the intervals and pools of one text may add, on all levels together.
constexpr std::size_t max_expansion = 1'000'000;

struct Assumption {
  std::string context;
  std::string atom;  ///< as `SymbolTable::text` spells it
  bool negated = false;
  /// The atom with its constants left in place, if that is another one. A table or aspif can hold such atoms.
  std::string as_written{};
};

/// Reads `(c:a), not (d:b(1..n))`, where an interval or a pool gives one assumption for each of its values.
/// `constants` has names and values as they print. Throws UsageError if the text is malformed.
std::vector<Assumption> parse_assumptions(std::string_view text,
                                          const std::map<std::string, std::string>& constants = {});

}  // namespace mcssolve::syntax
