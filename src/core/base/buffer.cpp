#include "base/buffer.h"

#include <algorithm>
#include <limits>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace weightedtau {

void* allocate(std::size_t count, std::size_t bytes_each) {
  if (count > std::numeric_limits<std::size_t>::max() / 2 / bytes_each) throw std::bad_alloc();
  const std::size_t bytes = std::max<std::size_t>(count * bytes_each, 1);
  void* memory = nullptr;
#ifdef MADV_HUGEPAGE
  // With 4 kB pages, faulting the buffers in costs about as much as a sort. Smaller buffers do
  // better with malloc(), which uses freed memory again.
  if (2 * bytes >= 3 * kHugePage) {
    const std::size_t whole_pages = (bytes + kHugePage - 1) / kHugePage * kHugePage;
    if (posix_memalign(&memory, kHugePage, whole_pages) != 0) throw std::bad_alloc();
    madvise(memory, whole_pages, MADV_HUGEPAGE);
    return memory;
  }
#endif
  memory = std::malloc(bytes);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

}  // namespace weightedtau
