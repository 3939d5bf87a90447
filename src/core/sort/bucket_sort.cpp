#include "sort/bucket_sort.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "base/buffer.h"
#include "base/paths.h"
#include "base/simd.h"
#include "sort/keys.h"
#include "sort/ties.h"

namespace weightedtau {
namespace {

using Word = std::uint64_t;

// So few keys do not repay finding their range.
constexpr std::size_t kLargestInsertionSort = 6;

constexpr Key kZero = Key{1} << 63;

// Scores over 2^15 times smaller than the largest are few, and can wait for a second round.
constexpr Key kKeptExponents = Key{15} << 52;

// The counters of two such digits fit the L1 cache.
constexpr int kWidestDigit = 12;

// Two digits tell apart 2^kSpareBits times as many values as there are items, so that few items
// are left sharing both.
constexpr int kSpareBits = 6;

template <class T>
void insertion_sort(const T* keys, Word* words, std::size_t n) {
  for (std::size_t i = 1; i < n; ++i) {
    const Word word = words[i];
    const T key = keys[static_cast<Index>(word)];
    std::size_t hole = i;
    for (; hole > 0 && key < keys[static_cast<Index>(words[hole - 1])]; --hole) {
      words[hole] = words[hole - 1];
    }
    words[hole] = word;
  }
}

// Writes the two leading digits of each key's distance from the smallest key to bits 48 and 32 of
// its word. Returns the radix.
std::size_t write_digits(const Key* keys, KeyRange range, Word* words, std::size_t n, CpuPath cpu) {
  const int range_bits = bit_width(range.high - range.low);
  const int digit_bits =
      std::min((std::min(range_bits, bit_width(n) + kSpareBits) + 1) / 2, kWidestDigit);
  const int dropped_bits = std::max(0, range_bits - 2 * digit_bits);
  const Word radix = Word{1} << digit_bits;
  for_key_lanes(cpu, n, [=](auto& lanes, std::size_t i) WEIGHTEDTAU_INLINE {
    load(lanes, keys + i);
    const auto digits = (lanes - range.low) >> dropped_bits;
    load(lanes, words + i);
    store(words + i,
          (digits >> digit_bits) << 48 | (digits & (radix - 1)) << 32 | (lanes & 0xffffffff));
  });
  return radix;
}

// Not inlined, to keep its counters off the stack of the recursion.
__attribute__((noinline)) void sort_by_digits(Word* words, Word* spare, std::size_t n,
                                              std::size_t radix) {
  const auto low_digit = [](Word word) { return static_cast<std::uint16_t>(word >> 32); };
  const auto high_digit = [](Word word) { return word >> 48; };
  std::array<Index, std::size_t{2} << kWidestDigit> counters;
  Index* const low = counters.data();
  Index* const high = low + radix;
  std::fill_n(low, 2 * radix, 0);
#pragma GCC unroll 4
  for (std::size_t i = 0; i < n; ++i) {
    ++low[low_digit(words[i])];
    ++high[high_digit(words[i])];
  }
  Index next_low = 0;
  Index next_high = 0;
  for (std::size_t digit = 0; digit < radix; ++digit) {
    next_low += std::exchange(low[digit], next_low);
    next_high += std::exchange(high[digit], next_high);
  }
#pragma GCC unroll 4
  for (std::size_t i = 0; i < n; ++i) spare[low[low_digit(words[i])]++] = words[i];
#pragma GCC unroll 4
  for (std::size_t i = 0; i < n; ++i) words[high[high_digit(spare[i])]++] = spare[i];
}

// Doubles of both signs leave a gap of two thousand exponents around zero, on which digits would be
// wasted. Writes keys without most of it. They keep their order, but the tiniest become equal.
void close_gap(const Key* keys, std::size_t n, KeyRange& range, Key* closed, CpuPath cpu) {
  const Key gap = std::max(kZero - range.low, range.high - kZero) - kKeptExponents;
  const auto close = [gap](const auto& key, auto& result) WEIGHTEDTAU_INLINE {
    const auto inner = key < kZero - gap ? kZero - gap : key;
    result = key - (inner > kZero + gap ? kZero + gap : inner) + kZero;
  };
  for_key_lanes(cpu, n, [=](auto& key, std::size_t i) WEIGHTEDTAU_INLINE {
    load(key, keys + i);
    close(key, key);
    store(closed + i, key);
  });
  close(range.low, range.low);
  close(range.high, range.high);
}

bool has_gap(KeyRange range) {
  return range.low <= kZero && range.high >= kZero && range.high - range.low > 8 * kKeptExponents &&
         range.high != kMissingKey;
}

// Calls visit(from, to) for each stretch of two or more positions with the same value.
template <class ValueAt, class Visit>
void for_each_repeat(std::size_t begin, std::size_t end, ValueAt value_at, Visit visit) {
  for (std::size_t i = begin + 1; i < end; ++i) {
    auto value = value_at(i - 1);
#pragma GCC unroll 4
    for (; i != end; ++i) {
      if (std::exchange(value, value_at(i)) == value_at(i)) break;
    }
    if (i == end) return;
    const std::size_t from = i - 1;
    while (i < end && value_at(i) == value) ++i;
    visit(from, i);
  }
}

}  // namespace

template <class T, class OnTie>
void BucketSorter::sort_range(const T* keys, std::size_t begin, std::size_t end,
                              const OnTie& on_tie, const Key* keys_in_place) {
  Word* const words = words_.data();
  const auto key_at = [=](std::size_t i) { return keys[static_cast<Index>(words[i])]; };
  if (end - begin <= kLargestInsertionSort) {
    insertion_sort(keys, words + begin, end - begin);
    return for_each_repeat(begin, end, key_at, on_tie);
  }
  const CpuPath cpu = team_.cpu();
  const bool is_first_round = keys_in_place != nullptr;
  if (!is_first_round) {
    // Keys that share their digits are most often one tie.
    std::size_t equal = begin + 1;
    while (equal < end && key_at(equal) == key_at(begin)) ++equal;
    if (equal == end) return on_tie(begin, end);
    for (std::size_t i = begin; i < end; ++i) spare_[i - begin] = key_at(i);
    keys_in_place = spare_.data();
  }
  KeyRange range = range_of(keys_in_place, end - begin, cpu);
  if (range.low == range.high) return on_tie(begin, end);
  if (is_first_round && has_gap(range) && team_.paths().take(Path::closed_gap)) {
    close_gap(keys_in_place, end - begin, range, spare_.data(), cpu);
    keys_in_place = spare_.data();
  }
  const std::size_t radix = write_digits(keys_in_place, range, words + begin, end - begin, cpu);
  sort_by_digits(words + begin, spare_.data(), end - begin, radix);
  for_each_repeat(
      begin, end, [=](std::size_t i) { return words[i] >> 32; },
      [&](std::size_t from, std::size_t to) { sort_range(keys, from, to, on_tie); });
}

void BucketSorter::sort(const Key* keys, std::size_t n, std::size_t offset, Runs& ties) {
  Word* const words = words_.data();
  PortableInstructions::Words pair = {0, 1};
#pragma GCC unroll 4
  for (std::size_t i = 0; i < n; i += 2, pair += 2) store(words + i, pair);
  const auto note_tie = [&](std::size_t begin, std::size_t end) {
    ties.push_back(make_run(offset + begin, offset + end));
  };
  sort_range(keys, 0, n, note_tie, keys);
}

void BucketSorter::break_tie(const Label* labels, std::size_t begin, std::size_t end) {
  sort_range(labels, begin, end, [](std::size_t, std::size_t) {});
}

}  // namespace weightedtau
