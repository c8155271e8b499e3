// GMP promises nothing after such an exception. It leaks its scratch memory, and `mpz_mul`, which notes the
// size of its result before it allocates that, leaves a number that seems to own a block which it does not:
// either the one that it has just freed, or the static limb of a fresh number. So neither of those is freed
// for it.
#include "front/python/native/gmp_memory.hpp"

#include <gmp.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdlib>
#include <new>
#include <utility>

namespace mcssolve::python {
namespace {

// These are global, since GMP passes no pointer of ours to its allocation functions.
const void* static_limb = nullptr;
/// Since this thread's last allocation.
thread_local void* last_freed = nullptr;
/// The next request to free each of these is ignored. At worst, that leaks one block.
std::array<std::atomic<void*>, 256> maybe_freed{};
std::atomic<std::size_t> failures = 0;

void* reallocate_or_throw(void* block, std::size_t /*old_size*/, std::size_t size) {
  void* const freed = std::exchange(last_freed, nullptr);
  if (void* const moved = std::realloc(block, size)) return moved;
  if (freed != nullptr) maybe_freed[failures++ % maybe_freed.size()] = freed;
  throw std::bad_alloc();
}

void* allocate_or_throw(std::size_t size) { return reallocate_or_throw(nullptr, 0, size); }

void free_once(void* block, std::size_t /*size*/) {
  if (block == static_limb) return;
  const std::size_t noted = std::min(failures.load(), maybe_freed.size());
  for (std::size_t i = 0; i < noted; ++i) {
    void* expected = block;
    if (maybe_freed[i] == block && maybe_freed[i].compare_exchange_strong(expected, nullptr)) return;
  }
  last_freed = block;
  std::free(block);
}

}  // namespace

void make_gmp_throw() {
  void* (*present)(std::size_t) = nullptr;
  void* (*reallocate)(void*, std::size_t, std::size_t) = nullptr;
  void (*release)(void*, std::size_t) = nullptr;
  mp_get_memory_functions(&present, &reallocate, &release);
  void* (*built_in)(std::size_t) = nullptr;
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  mp_get_memory_functions(&built_in, nullptr, nullptr);
  if (present != built_in) return mp_set_memory_functions(present, reallocate, release);

  mpz_t fresh;
  mpz_init(fresh);
  if (fresh->_mp_alloc == 0) static_limb = fresh->_mp_d;
  mpz_clear(fresh);
  mp_set_memory_functions(allocate_or_throw, reallocate_or_throw, free_once);
}

}  // namespace mcssolve::python
