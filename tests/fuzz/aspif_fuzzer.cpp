// aspif, as a context that another one reads with variables.
#include "fuzz/fuzzing.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace mcssolve;
  const std::string program = "asp 1 " + std::string(fuzzing::as_text(data, size));
  fuzzing::load([&](readers::InputLoader& loader) {
    loader.add_context("compiled", program, Logic::asp);
    loader.add_context("reader", "q(X) :- (compiled:p(X)). (compiled:a) :- not (reader:q(1)).", Logic::asp);
  });
  return 0;
}
