// A CSV file, read with each type of column.
#include <string>

#include "fuzz/fuzzing.hpp"
#include "readers/scratch_folder.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace mcssolve;
  static readers::ScratchFolder folder;
  folder.write("t.csv", fuzzing::as_text(data, size));
  for (const std::string type : {"", ": int", ": decimal(2)", ": string", ": term"}) {
    const auto file = folder.write("s.mcs", "#table p(a" + type + ", b: string) from \"t.csv\".");
    fuzzing::load([&](readers::InputLoader& loader) { loader.add_file(file); });
  }
  return 0;
}
