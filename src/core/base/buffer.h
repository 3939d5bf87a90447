// Working memory. Large buffers are kept for later steps and calls, because fresh pages must be
// faulted in and cleared, which takes about as long as a sort.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace weightedtau {

// A position, an item or a count of items. In memory there are fewer than 2^31 items.
using Index = std::uint32_t;

constexpr std::size_t kHugePage = std::size_t{1} << 21;

// Between calls. The manual states this limit.
constexpr std::size_t kMostKeptBytes = 64'000'000;

struct Allocation {
  void* data = nullptr;
  std::size_t bytes = 0;
};

// Throws std::bad_alloc.
Allocation allocate(std::size_t count, std::size_t bytes_each);
void release(const Allocation& allocation) noexcept;

// Gives the oldest kept buffers back to the system, and returns the bytes that are still kept.
std::size_t trim_buffer_store(std::size_t most_bytes = kMostKeptBytes) noexcept;

// Asks for huge pages for fresh memory, where the system has them.
void prefer_huge_pages(void* data, std::size_t bytes);

// Fetches the next cache line of a stream. The hardware follows only a few streams by itself.
// Unless it is inlined at once, GCC may drop the call as having no effect.
__attribute__((always_inline)) inline void prefetch_after(const void* at, std::size_t bytes = 64) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the address may lie past the array
  __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(at) + bytes));
}

// Unlike std::vector it is not zeroed, so the threads that fill it also share its page faults.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::size_t size) : memory_(allocate(size, sizeof(T))), size_(size) {}
  Buffer(Buffer&& other) noexcept
      : memory_(std::exchange(other.memory_, {})), size_(std::exchange(other.size_, 0)) {}
  // Not by value: in a template, clang 14 never destroys the parameter of `buffer = {}`.
  Buffer& operator=(Buffer&& other) noexcept {
    Buffer taken(std::move(other));
    std::swap(memory_, taken.memory_);
    std::swap(size_, taken.size_);
    return *this;
  }
  ~Buffer() {
    if (memory_.data != nullptr) release(memory_);
  }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* data() { return static_cast<T*>(memory_.data); }
  const T* data() const { return static_cast<const T*>(memory_.data); }
  T& operator[](std::size_t i) { return data()[i]; }
  const T& operator[](std::size_t i) const { return data()[i]; }

 private:
  Allocation memory_;
  std::size_t size_ = 0;
};

}  // namespace weightedtau
