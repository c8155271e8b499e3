#include "front/cli/out_of_memory.hpp"

#include <gmp.h>
#include <cstdio>
#include <cstdlib>
#include <mutex>

#include "front/cli/exit_status.hpp"

namespace mcssolve::cli {

namespace {

// A global, since GMP passes no pointer of ours to its allocation functions.
Output* output_at_exit = nullptr;

void* reallocate_or_exit(void* block, std::size_t /*old_size*/, std::size_t size) {
  void* const moved = std::realloc(block, size);
  if (moved != nullptr) return moved;
  // A second thread that gets here must not end the process before the first has written.
  static std::mutex exiting;
  exiting.lock();
  if (output_at_exit != nullptr) output_at_exit->write_fallback();
  std::fputs("mcssolve: error: out of memory\n", stderr);
  std::_Exit(exit_out_of_memory);
}

void* allocate_or_exit(std::size_t size) { return reallocate_or_exit(nullptr, 0, size); }

}  // namespace

GmpExit::GmpExit(Output& output) {
  output_at_exit = &output;
  mp_set_memory_functions(allocate_or_exit, reallocate_or_exit, nullptr);
}

GmpExit::~GmpExit() { output_at_exit = nullptr; }

}  // namespace mcssolve::cli
