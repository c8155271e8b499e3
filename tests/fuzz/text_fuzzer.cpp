// Rules and directives, through to the grounder.
#include "fuzz/fuzzing.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace mcssolve;
  const std::string_view text = fuzzing::as_text(data, size);
  if (fuzzing::may_leave_folder(text)) return 0;
  const bool may_have_families = text.find("#context") != std::string_view::npos;
  fuzzing::load([&](readers::InputLoader& loader) { loader.add_text(text); }, may_have_families);
  return 0;
}
