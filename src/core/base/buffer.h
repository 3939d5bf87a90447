// Uninitialised working memory.
#ifndef WEIGHTEDTAU_BASE_BUFFER_H
#define WEIGHTEDTAU_BASE_BUFFER_H

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <type_traits>
#include <utility>

namespace weightedtau {

// A position, an item or a count of items. In memory there are fewer than 2^31 items.
using Index = std::uint32_t;

constexpr std::size_t kHugePage = std::size_t{1} << 21;

// Memory for std::free(). Throws std::bad_alloc.
void* allocate(std::size_t count, std::size_t bytes_each);

// Fetches the next cache line of a stream. The hardware follows only a few streams by itself.
inline void prefetch_after(const void* at, std::size_t bytes = 64) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the address may lie past the array
  __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(at) + bytes));
}

// Unlike std::vector it is not zeroed, so the threads that fill it also share its page faults.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::size_t size)
      : data_(static_cast<T*>(allocate(size, sizeof(T)))), size_(size) {}
  Buffer(Buffer&& other) noexcept
      : data_(std::move(other.data_)), size_(std::exchange(other.size_, 0)) {}
  Buffer& operator=(Buffer&& other) noexcept {
    data_ = std::move(other.data_);
    size_ = std::exchange(other.size_, 0);
    return *this;
  }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* data() { return data_.get(); }
  const T* data() const { return data_.get(); }
  T& operator[](std::size_t i) { return data()[i]; }
  const T& operator[](std::size_t i) const { return data()[i]; }

 private:
  struct Free {
    void operator()(T* memory) const { std::free(memory); }
  };
  std::unique_ptr<T, Free> data_;
  std::size_t size_ = 0;
};

}  // namespace weightedtau

#endif
