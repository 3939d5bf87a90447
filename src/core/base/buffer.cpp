#include "base/buffer.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdlib>
#include <limits>
#include <memory>
#include <new>
#include <thread>

// Freeing a large block through glibc would raise its thresholds for the whole session, so on Linux
// the pages are mapped directly. The address sanitizer sees only what malloc() gives.
#if defined(__linux__) && !defined(WEIGHTEDTAU_MALLOC_ONLY)
#define WEIGHTEDTAU_MMAP
#include <sys/mman.h>
#endif

namespace weightedtau {
namespace {

// Below this size malloc() reuses its own blocks, and threads do not compete for the store.
constexpr std::size_t kLeastKeptBytes = std::size_t{1} << 15;

#ifdef WEIGHTEDTAU_MMAP
Allocation get_pages(std::size_t bytes) {
  // Most of a huge page is rounded up to a whole one, which is cheaper to fault in.
  const bool huge = 4 * bytes >= 3 * kHugePage;
  if (huge) bytes = std::max(bytes, (bytes + kHugePage / 2) / kHugePage * kHugePage);
  constexpr std::size_t kLargestPage = std::size_t{1} << 16;
  bytes = (bytes + kLargestPage - 1) / kLargestPage * kLargestPage;
  std::size_t room = bytes + (huge ? kHugePage : 0);
  void* const start =
      mmap(nullptr, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) return {};  // NOLINT(performance-no-int-to-ptr)
  void* data = start;
  if (huge) {
    std::align(kHugePage, bytes, data, room);
    if (data != start) munmap(start, bytes + kHugePage - room);
    munmap(static_cast<char*>(data) + bytes, room - bytes);
    prefer_huge_pages(data, bytes);
  }
  return {data, bytes};
}

void return_pages(const Allocation& pages) { munmap(pages.data, pages.bytes); }
#else
Allocation get_pages(std::size_t bytes) { return {std::malloc(bytes), bytes}; }

void return_pages(const Allocation& pages) { std::free(pages.data); }
#endif

struct Store {
  std::atomic<bool> busy{false};
  std::atomic<std::size_t> bytes_in_use{0};
  std::atomic<std::size_t> bytes_kept{0};
  std::array<Allocation, 64> kept{};  // oldest first
  std::size_t count = 0;

  Allocation remove(std::size_t i) {
    const Allocation removed = kept[i];
    std::copy(kept.begin() + i + 1, kept.begin() + count--, kept.begin() + i);
    bytes_kept -= removed.bytes;
    return removed;
  }
} store;

// Returns change(), or `otherwise` if the store stays busy. A mutex could hang a child that was
// forked while another thread held it; this way such a child merely keeps nothing.
template <class Change>
Allocation with_store(const Allocation& otherwise, const Change& change) {
  for (int tries = 0; store.busy.exchange(true, std::memory_order_acquire); ++tries) {
    if (tries == 100) return otherwise;
    std::this_thread::yield();
  }
  const Allocation result = change();
  store.busy.store(false, std::memory_order_release);
  return result;
}

// The newest of the smallest that fit, unless over a third of it would go unused.
Allocation take_kept(std::size_t bytes) {
  std::size_t best = store.count;
  std::size_t largest = bytes + std::max(bytes / 2, 2 * kLeastKeptBytes);
  for (std::size_t i = 0; i < store.count; ++i) {
    if (store.kept[i].bytes < bytes || store.kept[i].bytes > largest) continue;
    best = i;
    largest = store.kept[i].bytes;
  }
  return best < store.count ? store.remove(best) : Allocation{};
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
  if (bytes < kLeastKeptBytes) return {::operator new(bytes), bytes};
  Allocation found = with_store({}, [bytes] { return take_kept(bytes); });
  if (found.data == nullptr) {
    // Beyond the limit a large buffer takes the place of kept ones, so as not to raise the peak.
    const std::size_t kept = store.bytes_kept;
    if (bytes >= kHugePage && store.bytes_in_use + kept + bytes > kMostKeptBytes)
      trim_buffer_store(kept - std::min(kept, bytes));
    found = get_pages(bytes);
  }
  if (found.data == nullptr) throw std::bad_alloc();
  store.bytes_in_use += found.bytes;
  return found;
}

void release(const Allocation& allocation) noexcept {
  if (allocation.bytes < kLeastKeptBytes) return ::operator delete(allocation.data);
  store.bytes_in_use -= allocation.bytes;
  const Allocation spare = with_store(allocation, [&] {
    const Allocation oldest = store.count == store.kept.size() ? store.remove(0) : Allocation{};
    store.kept[store.count++] = allocation;
    store.bytes_kept += allocation.bytes;
    return oldest;
  });
  if (spare.data != nullptr) return_pages(spare);
}

std::size_t trim_buffer_store(std::size_t most_bytes) noexcept {
  while (store.bytes_kept > most_bytes) {
    const Allocation oldest =
        with_store({}, [] { return store.count > 0 ? store.remove(0) : Allocation{}; });
    if (oldest.data == nullptr) break;
    return_pages(oldest);
  }
  return store.bytes_kept;
}

}  // namespace weightedtau
