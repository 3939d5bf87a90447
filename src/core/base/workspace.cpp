#include "base/workspace.h"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <memory>
#include <new>
#include <utility>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace weightedtau {
namespace {

// So small that malloc() has its own cache for it.
constexpr std::size_t kLargestUnkept = 1024;

// A request of this size is not added to what is kept, so that keeping cannot raise the peak.
constexpr std::size_t kLarge = 2 * kHugePage;

thread_local Workspace* current_workspace = nullptr;

void* checked_malloc(std::size_t bytes) {
  void* const memory = std::malloc(bytes);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

// glibc returns free memory to the system beyond twice the largest block, up to 32 MB, that it has
// seen freed. Showing it one such block, untouched, spares each later call its fresh pages.
void keep_freed_pages() {
#ifdef __GLIBC__
  [[maybe_unused]] static const bool done = [] {
    void* volatile block = std::malloc(15 * kHugePage);
    std::free(block);
    return true;
  }();
#endif
}

Allocation allocate_fresh(std::size_t bytes) {
  if (bytes >= kHugePage / 32) keep_freed_pages();
#ifdef MADV_HUGEPAGE
  // With 4 kB pages, faulting the buffers in costs about as much as a sort. They are aligned by
  // hand: glibc's posix_memalign() cannot use its own freed blocks again, so the heap would grow.
  if (4 * bytes >= 3 * kHugePage) {
    const std::size_t usable = std::max(bytes, (bytes + kHugePage / 2) / kHugePage * kHugePage);
    std::size_t room = usable + kHugePage;
    void* const start = checked_malloc(room);
    void* data = start;
    std::align(kHugePage, usable, data, room);
    prefer_huge_pages(data, usable);
    return {start, data, usable};
  }
#endif
  void* const start = checked_malloc(bytes);
  return {start, start, bytes};
}

}  // namespace

void prefer_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (std::align(kHugePage, kHugePage, data, bytes) != nullptr) {
    madvise(data, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
  }
#endif
}

Allocation allocate(std::size_t count, std::size_t bytes_each) {
  if (count > std::numeric_limits<std::size_t>::max() / 2 / bytes_each) throw std::bad_alloc();
  const std::size_t bytes = std::max<std::size_t>(count * bytes_each, 1);
  if (bytes > kLargestUnkept && current_workspace != nullptr) {
    const Allocation kept = current_workspace->take(bytes);
    if (kept.start != nullptr) return kept;
  }
  return allocate_fresh(bytes);
}

void release(const Allocation& allocation) noexcept {
  if (allocation.bytes > kLargestUnkept && current_workspace != nullptr) {
    return current_workspace->keep(allocation);
  }
  std::free(allocation.start);
}

Workspace::Workspace() : outer_(std::exchange(current_workspace, this)) {}

Workspace::~Workspace() {
  current_workspace = outer_;
  for (std::size_t i = 0; i < count_; ++i) std::free(kept_[i].start);
}

Allocation Workspace::take(std::size_t bytes) {
  std::size_t best = count_;
  std::size_t largest = bytes + bytes / 2;
  for (std::size_t i = 0; i < count_; ++i) {
    if (kept_[i].bytes < bytes || kept_[i].bytes > largest) continue;
    best = i;
    largest = kept_[i].bytes;
  }
  if (best < count_) return remove(best);
  for (std::size_t freed = 0; bytes >= kLarge && freed < bytes && count_ > 0;) {
    const Allocation oldest = remove(0);
    freed += oldest.bytes;
    std::free(oldest.start);
  }
  return {};
}

void Workspace::keep(const Allocation& allocation) {
  if (count_ == kept_.size()) std::free(remove(0).start);
  kept_[count_++] = allocation;
}

Allocation Workspace::remove(std::size_t i) {
  const Allocation removed = kept_[i];
  std::copy(kept_.begin() + i + 1, kept_.begin() + count_, kept_.begin() + i);
  --count_;
  return removed;
}

}  // namespace weightedtau
