// Buffers that a team prepares, so that large ones do not delay an interrupt.
#pragma once

#include <algorithm>
#include <cstddef>

#include "base/buffer.h"
#include "base/team.h"

namespace weightedtau {

// A buffer that will be written all over. Its huge pages are faulted in here, one in each task:
// left to the first task that writes, they could keep it from answering an interrupt for seconds.
template <class T>
Buffer<T> scatter_buffer(std::size_t n, const Team& team) {
  Buffer<T> buffer(n);
  auto* const bytes = reinterpret_cast<char*>(buffer.data());
  const std::size_t pages = n * sizeof(T) / kHugePage;
  if (pages > 1) team.run(pages, n, [=](std::size_t page) { bytes[page * kHugePage] = 0; });
  return buffer;
}

template <class T>
void fill_all(T* to, std::size_t n, T value, const Team& team) {
  team.for_blocks(n, [=](std::size_t i, std::size_t end) { std::fill(to + i, to + end, value); });
}

template <class From, class To>
void copy_all(const From* from, std::size_t n, To* to, const Team& team) {
  team.for_blocks(n,
                  [=](std::size_t i, std::size_t end) { std::copy(from + i, from + end, to + i); });
}

template <class T>
Buffer<T> zeroed_buffer(std::size_t n, const Team& team) {
  Buffer<T> buffer(n);
  fill_all(buffer.data(), n, T{}, team);
  return buffer;
}

template <class T>
Buffer<T> copy_of(const T* values, std::size_t n, const Team& team) {
  Buffer<T> buffer(n);
  copy_all(values, n, buffer.data(), team);
  return buffer;
}

// value_at(0), ..., value_at(n - 1).
template <class T, class ValueAt>
Buffer<T> buffer_of(std::size_t n, const Team& team, const ValueAt& value_at) {
  Buffer<T> buffer(n);
  team.for_each(n, [value_at, data = buffer.data()](std::size_t i) { data[i] = value_at(i); });
  return buffer;
}

inline Buffer<Index> numbered_buffer(std::size_t n, const Team& team) {
  return buffer_of<Index>(n, team, [](std::size_t i) { return i; });
}

// The values of n items. If `values` is null, so is the data of the result.
template <class T>
Buffer<T> gather(const T* values, const Index* items, std::size_t n, const Team& team) {
  if (values == nullptr) return {};
  return buffer_of<T>(n, team, [=](std::size_t i) { return values[items[i]]; });
}

}  // namespace weightedtau
