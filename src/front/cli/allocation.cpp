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

constexpr std::size_t mebibyte = std::size_t{1} << 20U;
/// Smaller blocks are too many to spend a system call on.
constexpr std::size_t least_advised_block = mebibyte / 8;
// Huge pages would double the size of a small process, so they wait for such a block or such a heap.
constexpr std::size_t large_block = 4 * mebibyte;
constexpr std::size_t large_heap = 16 * mebibyte;
// From then on: the steps in which the heap grows, what it keeps when free, and which blocks stay out of it.
constexpr int heap_step = 16 * mebibyte;
constexpr int kept_when_free = 256 * mebibyte;
constexpr int least_mapped_block = 8 * mebibyte;

void advise_huge_pages(void* block, std::size_t size) {
  static const auto heap_start = reinterpret_cast<std::uintptr_t>(sbrk(0));
  const auto heap_end = reinterpret_cast<std::uintptr_t>(sbrk(0));
  if (size < large_block && heap_end < heap_start + large_heap) return;
  [[maybe_unused]] static const int tuned = mallopt(M_TOP_PAD, heap_step) +
                                            mallopt(M_TRIM_THRESHOLD, kept_when_free) +
                                            mallopt(M_MMAP_THRESHOLD, least_mapped_block);
  const auto start = reinterpret_cast<std::uintptr_t>(block);
  const std::uintptr_t into_page = start % static_cast<std::uintptr_t>(getpagesize());
  // For a block on the heap, the advice covers the heap up to its end. Failure only costs speed.
  madvise(static_cast<char*>(block) - into_page, into_page + (start < heap_end ? heap_end - start : size),
          MADV_HUGEPAGE);
}

}  // namespace

void* operator new(std::size_t size) {
  void* const block = std::malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  if (size >= least_advised_block) advise_huge_pages(block, size);
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

#endif
