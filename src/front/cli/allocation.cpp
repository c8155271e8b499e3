// How the program, but not the library, gets its memory. Page faults take about half the time of reading a
// large system. So the heap grows in large steps, keeps what is freed, and asks the kernel for huge pages.
#include <cstdint>
#include <cstdlib>
#include <new>

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

namespace {

void advise_huge_pages(void* block, std::size_t size) {
  // Huge pages would double the size of a small process.
  static const auto heap_start = reinterpret_cast<std::uintptr_t>(sbrk(0));
  const auto heap_end = reinterpret_cast<std::uintptr_t>(sbrk(0));
  if (size < (4U << 20U) && heap_end < heap_start + (16U << 20U)) return;
  [[maybe_unused]] static const int tuned = mallopt(M_TOP_PAD, 16 << 20) +
                                            mallopt(M_TRIM_THRESHOLD, 256 << 20) +
                                            mallopt(M_MMAP_THRESHOLD, 8 << 20);
  const auto start = reinterpret_cast<std::uintptr_t>(block);
  const std::uintptr_t into_page = start % static_cast<std::uintptr_t>(getpagesize());
  // A block on the heap speaks for the untouched rest of it too. Failure only costs speed.
  madvise(static_cast<char*>(block) - into_page, into_page + (start < heap_end ? heap_end - start : size),
          MADV_HUGEPAGE);
}

}  // namespace

void* operator new(std::size_t size) {
  constexpr std::size_t large = std::size_t{128} << 10U;
  void* const block = std::malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  if (size >= large) advise_huge_pages(block, size);
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

#endif
