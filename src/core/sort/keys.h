// Scores of any type as unsigned keys: the best score has the smallest key.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "base/buffer.h"
#include "base/paths.h"

namespace weightedtau {

using Key = std::uint64_t;
using KeyBatch = std::array<Key, 256>;

// Missing scores tie behind all others, in either direction.
constexpr Key kMissingKey = std::numeric_limits<Key>::max();

// A read-only view. Missing values are NaN and, for signed integers, the smallest value.
struct Scores {
  enum class Type { float64, int32, int64, key, label };

  const void* data = nullptr;
  std::size_t size = 0;
  Type type = Type::float64;
  bool decreasing = true;

  static Scores of_keys(const Key* keys, std::size_t size) { return {keys, size, Type::key}; }

  std::size_t bytes_each() const { return type == Type::int32 || type == Type::label ? 4 : 8; }

  Scores slice(std::size_t begin, std::size_t count) const {
    return {static_cast<const char*>(data) + begin * bytes_each(), count, type, decreasing};
  }

  void write_keys(std::size_t begin, std::size_t end, Key* keys, CpuPath cpu) const;

  // Calls visit(first, n, keys) for batches of the items [begin, end).
  template <class Visit>
  void for_key_batches(std::size_t begin, std::size_t end, CpuPath cpu, Visit visit) const {
    KeyBatch keys;
    for (; begin < end; begin += keys.size()) {
      const std::size_t n = std::min(keys.size(), end - begin);
      write_keys(begin, begin + n, keys.data(), cpu);
      visit(begin, n, keys.data());
    }
  }

  // Calls visit(item, 1) for each of those items whose score is missing, and visit(item, 0) else.
  template <class Visit>
  void flag_missing(std::size_t begin, std::size_t end, CpuPath cpu, Visit visit) const {
    for_key_batches(begin, end, cpu, [=](std::size_t first, std::size_t n, const Key* keys) {
      for (std::size_t i = 0; i < n; ++i) visit(first + i, keys[i] == kMissingKey ? 1 : 0);
    });
  }

  // Writes the keys of some items.
  void gather_keys(const Index* items, std::size_t n, Key* keys, CpuPath cpu) const;
};

struct KeyRange {
  Key low = kMissingKey;
  Key high = 0;

  void include(Key key) {
    low = std::min(low, key);
    high = std::max(high, key);
  }
};

KeyRange range_of(const Key* keys, std::size_t n, CpuPath cpu);

// The number of binary digits: 0 for 0, 3 for 5.
inline int bit_width(std::uint64_t value) { return value == 0 ? 0 : 64 - __builtin_clzll(value); }

}  // namespace weightedtau
