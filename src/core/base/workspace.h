// Working memory, which each thread of a call uses again and again.
#ifndef WEIGHTEDTAU_BASE_WORKSPACE_H
#define WEIGHTEDTAU_BASE_WORKSPACE_H

#include <array>
#include <cstddef>

namespace weightedtau {

constexpr std::size_t kHugePage = std::size_t{1} << 21;

struct Allocation {
  void* start = nullptr;  // as malloc() gave it
  void* data = nullptr;
  std::size_t bytes = 0;
};

// Throws std::bad_alloc.
Allocation allocate(std::size_t count, std::size_t bytes_each);
void release(const Allocation& allocation) noexcept;

// Asks for huge pages for fresh memory from elsewhere, where the system has them.
void prefer_huge_pages(void* data, std::size_t bytes);

// While one exists, what its thread releases is kept for that thread's next allocations, whose
// pages then need not be faulted in and cleared again.
class Workspace {
 public:
  Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace();

  // A kept allocation that fits, or an empty one.
  Allocation take(std::size_t bytes);
  void keep(const Allocation& allocation);

 private:
  Allocation remove(std::size_t i);

  Workspace* outer_;
  std::array<Allocation, 24> kept_;  // oldest first
  std::size_t count_ = 0;
};

}  // namespace weightedtau

#endif
