// A master file of MCS-IE, with the files 1.dlv and 2.dlv for its contexts.
#include <filesystem>

#include "fuzz/fuzzing.hpp"
#include "readers/scratch_folder.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace mcssolve;
  static readers::ScratchFolder folder;
  std::string_view text = fuzzing::as_text(data, size);
  if (fuzzing::may_leave_folder(text)) return 0;
  const std::filesystem::path master = folder.write("system/master.hex", fuzzing::next_part(text));
  for (const char* name : {"system/1.dlv", "2.dlv"}) folder.write(name, fuzzing::next_part(text));
  fuzzing::load([&](readers::InputLoader& loader) { loader.add_file(master); });
  return 0;
}
