// Rules and directives, through to the grounder.
#include "fuzz/fuzzing.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace mcssolve;
  const std::string_view text = fuzzing::as_text(data, size);
  if (fuzzing::may_leave_folder(text)) return 0;
  fuzzing::load([&](readers::Loader& loader) { loader.add_text(text); });
  return 0;
}
