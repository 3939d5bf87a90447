// Sorts one bucket, small enough to stay in cache.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/buffer.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/ties.h"

namespace weightedtau {

class BucketSorter {
 public:
  BucketSorter(std::size_t capacity, const Team& team)
      : team_(team), words_(capacity + 1), spare_(capacity) {}

  // Finds the order of keys[0, n) and appends its ties, with `offset` added to their positions.
  void sort(const Key* keys, std::size_t n, std::size_t offset, Runs& ties);

  // Orders the positions [begin, end), which are tied, by labels[item].
  void break_tie(const Label* labels, std::size_t begin, std::size_t end);

  // The item at a position of the order.
  Index item(std::size_t position) const { return static_cast<Index>(words_[position]); }

  // Puts values[0, n) in the order found.
  template <class T>
  void arrange(T* values, std::size_t n) {
    const auto* const unsorted = reinterpret_cast<const char*>(spare_.data());
    const std::uint64_t* const words = words_.data();
    std::memcpy(spare_.data(), values, n * sizeof(T));
#pragma GCC unroll 4
    for (std::size_t i = 0; i < n; ++i) {
      std::memcpy(values + i, unsorted + static_cast<Index>(words[i]) * sizeof(T), sizeof(T));
    }
  }

 private:
  template <class T, class OnTie>
  void sort_range(const T* keys, std::size_t begin, std::size_t end, const OnTie& on_tie,
                  const Key* keys_in_place = nullptr);

  const Team& team_;
  // The leading digits of a key in the high half, its item in the low half.
  Buffer<std::uint64_t> words_;
  Buffer<std::uint64_t> spare_;
};

}  // namespace weightedtau
