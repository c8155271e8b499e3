// Assumptions: what is read must read the same when it is written out again.
#include "formats/assumptions.hpp"
#include "fuzz/fuzzing.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace mcssolve;
  std::vector<formats::Assumption> assumptions;
  try {
    assumptions = formats::parse_assumptions(fuzzing::as_text(data, size));
  } catch (const UsageError&) {
    return 0;
  }
  for (const formats::Assumption& assumption : assumptions) {
    const auto again = formats::parse_assumptions("(" + assumption.context + ":" + assumption.atom + ")");
    fuzzing::require(again.size() == 1 && again[0].context == assumption.context &&
                     again[0].atom == assumption.atom);
  }
  return 0;
}
