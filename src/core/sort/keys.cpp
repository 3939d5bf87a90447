#include "sort/keys.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

#include "base/buffer.h"
#include "base/paths.h"
#include "base/simd.h"

namespace weightedtau {
namespace {

constexpr Key kSignBit = Key{1} << 63;
constexpr Key kInfinityBits = Key{0x7ff} << 52;

// A double is a sign and a magnitude. As a two's complement integer it keeps its order, and -0
// becomes 0.
void convert_doubles(const double* scores, std::size_t n, bool decreasing, Key* keys, CpuPath cpu) {
  const Key flip = decreasing ? kSignBit : 0;
  for_key_lanes(cpu, n, [=](auto& bits, std::size_t i) WEIGHTEDTAU_INLINE {
    load(bits, scores + i);
    const auto magnitude = bits & ~kSignBit;
    const auto if_negative = 0 - ((bits ^ flip) >> 63);
    const auto if_missing = 0 - ((kInfinityBits - magnitude) >> 63);
    store(keys + i, (((magnitude ^ if_negative) - if_negative) ^ kSignBit) | if_missing);
  });
}

// Reads through memcpy, because R keeps 64-bit integers in arrays of double. Unsigned ones are
// keys already.
template <class Integer>
void convert_integers(const void* scores, std::size_t n, bool decreasing, Key* keys) {
  const Key flip = decreasing ? ~Key{0} : 0;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < n; ++i) {
    Integer score;
    load(score, static_cast<const char*>(scores) + i * sizeof score);
    const Key key = (((static_cast<Key>(score) ^ flip) - flip) ^ kSignBit) - 1;
    const bool is_missing = score == std::numeric_limits<Integer>::min();
    keys[i] = std::is_unsigned_v<Integer> ? score : is_missing ? kMissingKey : key;
  }
}

template <std::size_t Bytes>
void gather_bytes(const void* from, const Index* items, std::size_t n, void* to) {
#pragma GCC unroll 4
  for (std::size_t i = 0; i < n; ++i) {
    prefetch_after(from, items[std::min(i + 48, n - 1)] * Bytes);
    std::memcpy(static_cast<char*>(to) + i * Bytes,
                static_cast<const char*>(from) + items[i] * Bytes, Bytes);
  }
}

}  // namespace

void Scores::write_keys(std::size_t begin, std::size_t end, Key* keys, CpuPath cpu) const {
  const std::size_t n = end - begin;
  const void* const from = slice(begin, n).data;
  switch (type) {
    case Type::float64:
      return convert_doubles(static_cast<const double*>(from), n, decreasing, keys, cpu);
    case Type::int32:
      return convert_integers<std::int32_t>(from, n, decreasing, keys);
    case Type::int64:
      return convert_integers<std::int64_t>(from, n, decreasing, keys);
    case Type::label:
      return convert_integers<std::uint32_t>(from, n, decreasing, keys);
    case Type::key:
      std::copy_n(static_cast<const char*>(from), n * sizeof(Key), reinterpret_cast<char*>(keys));
  }
}

void Scores::gather_keys(const Index* items, std::size_t n, Key* keys, CpuPath cpu) const {
  KeyBatch stored;
  const Scores gathered{stored.data(), stored.size(), type, decreasing};
  for (std::size_t begin = 0; begin < n; begin += stored.size()) {
    const std::size_t count = std::min(stored.size(), n - begin);
    const auto gather = bytes_each() == 4 ? gather_bytes<4> : gather_bytes<8>;
    gather(data, items + begin, count, stored.data());
    gathered.write_keys(0, count, keys + begin, cpu);
  }
}

KeyRange range_of(const Key* keys, std::size_t n, CpuPath cpu) {
  KeyRange range;
  run_on(cpu, [=, &range](auto instructions) WEIGHTEDTAU_INLINE {
    // AVX2 compares only signed lanes. Two sets of lanes keep it from waiting on itself.
    using Signed = typename decltype(instructions)::SignedKeys;
    constexpr std::size_t kWidth = sizeof(Signed) / 8;
    constexpr auto kFlip = static_cast<std::int64_t>(kSignBit);
    std::array<Signed, 2> low = {Signed{} + ~kFlip, Signed{} + ~kFlip};
    std::array<Signed, 2> high = {Signed{} + kFlip, Signed{} + kFlip};
    std::size_t i = 0;
    for (; i + 2 * kWidth <= n; i += 2 * kWidth) {
#pragma GCC unroll 2
      for (std::size_t set = 0; set < 2; ++set) {
        Signed lanes;
        load(lanes, keys + i + set * kWidth);
        lanes ^= kFlip;
        low[set] = lanes < low[set] ? lanes : low[set];
        high[set] = lanes > high[set] ? lanes : high[set];
      }
    }
    KeyRange found;
    if (i > 0) {
      std::array<Key, 2 * kWidth> ends;
      store(ends.data(), low[0] < low[1] ? low[0] : low[1]);
      store(ends.data() + kWidth, high[0] > high[1] ? high[0] : high[1]);
      for (const Key end : ends) found.include(end ^ kSignBit);
    }
    for (; i < n; ++i) found.include(keys[i]);
    range = found;
  });
  return range;
}

}  // namespace weightedtau
