// A DMCS folder of two contexts.
#include "fuzz/fuzzing.hpp"
#include "readers/scratch_folder.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace mcssolve;
  static readers::ScratchFolder folder;
  std::string_view text = fuzzing::as_text(data, size);
  if (fuzzing::may_leave_folder(text)) return 0;
  for (const char* name : {"s-1.lp", "s-1.br", "s-2.lp", "s-2.br"})
    folder.write(name, fuzzing::next_part(text));
  fuzzing::load([&](readers::InputLoader& loader) { loader.add_file(folder.path()); });
  return 0;
}
