// Assumptions: what is read must read the same when it is written out again.
#include "fuzz/fuzzing.hpp"
#include "language/syntax/assumptions.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace mcssolve;
  std::vector<syntax::Assumption> assumptions;
  try {
    assumptions = syntax::parse_assumptions(fuzzing::as_text(data, size));
  } catch (const UsageError&) {
    return 0;
  }
  for (const syntax::Assumption& assumption : assumptions) {
    const auto again = syntax::parse_assumptions("(" + assumption.context + ":" + assumption.atom + ")");
    fuzzing::require(again.size() == 1 && again[0].context == assumption.context &&
                     again[0].atom == assumption.atom);
  }
  return 0;
}
