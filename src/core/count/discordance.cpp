#include "count/discordance.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/paths.h"
#include "base/scatter.h"
#include "base/simd.h"
#include "base/team.h"
#include "count/partners.h"
#include "count/prefix_counts.h"

namespace weightedtau {
namespace {

// Long inputs are cut by p into strips, each of which is counted in cache. Then b is the number
// of earlier items in earlier strips plus the number of smaller earlier items in the same strip.
constexpr int kStripBits = 16;
constexpr std::size_t kStrip = std::size_t{1} << kStripBits;

// One or two threads are faster without strips for as long as a tree fits the L2 cache.
constexpr int kOneTreeBits = 20;
// So few items need only the root of a tree, which stays in registers.
constexpr int kRootOnlyBits = 11;

// On fewer items, two threads lose their gain by writing to the same cache lines.
constexpr std::size_t kLeastForTwoEnds = 4 * kBlock;

// Strips fill at the same pace. Without this gap their write positions would share cache sets.
constexpr std::size_t kStripGap = 352;

// Stores finish in order, so one that misses the cache holds up the tree's. Its line is fetched
// this many items ahead.
constexpr std::size_t kAhead = 24;

#pragma pack(push, 2)
struct Entry {
  Index count;  // the terms of an item's count that are known so far
  std::uint16_t p_in_strip;
};
#pragma pack(pop)

// An item's count is Above * (p - b) + Below * (q - b) in the x order, and the same with p and q
// exchanged in the y order. Partial sums may wrap; the results are in range.
template <Index Above, Index Below>
class Counter {
 public:
  // `sequence` holds p on entry and the count in the y order on return. Returns the
  // counts in the x order.
  static Buffer<Index> count(Index* sequence, std::size_t n, const Team& team) {
    if (n <= std::size_t{1} << kOneTreeBits &&
        team.paths().take(Path::one_tree, team.threads() <= 2 || n <= kStrip)) {
      if (n <= 1 << kRootOnlyBits) return count_whole<kRootOnlyBits>(sequence, n, team);
      return n <= kStrip ? count_whole<kStripBits>(sequence, n, team)
                         : count_whole<kOneTreeBits>(sequence, n, team);
    }

    const std::size_t strips = count_blocks(n, kStrip);
    Scatter scatter(n, strips, team, [=](std::size_t begin, std::size_t end, Index* sizes) {
#pragma GCC unroll 4
      for (std::size_t q = begin; q < end; ++q) ++sizes[sequence[q] / kStrip];
    });
    Buffer<Entry> storage = scatter_buffer<Entry>(n + strips * kStripGap, team);
    Entry* const entries = storage.data();
    Buffer<Index> by_p(n);

    scatter.for_chunks(team, [&](std::size_t begin, std::size_t end, Index* next) {
      deal(sequence, begin, end, strips, next, entries, team.cpu());
    });
    team.run(strips, n, [&](std::size_t strip) {
      const std::size_t first = strip * kStrip;
      count_strip(entries + first + strip * kStripGap, std::min(kStrip, n - first), first,
                  by_p.data(), team.cpu());
    });
    team.for_blocks(n, [=](std::size_t begin, std::size_t end) {
#pragma GCC unroll 4
      for (std::size_t q = begin; q < end; ++q) {
        const Entry* const entry = entries + sequence[q];
        prefetch_after(entry);
        sequence[q] = entry->count + (Above - Below) * q;
      }
    });
    return by_p;
  }

 private:
  // A second thread starts from the end, where it counts the items that come after in both orders.
  template <int Bits>
  static Buffer<Index> count_whole(Index* sequence, std::size_t n, const Team& team) {
    Buffer<Index> by_p(n);
    const std::size_t parts = team.threads() > 1 && n > kLeastForTwoEnds ? 2 : 1;
    team.run(parts, n, [&](std::size_t part) {
      const auto count = part == 0 ? count_from_end<Bits, false> : count_from_end<Bits, true>;
      count(sequence, by_p.data(), n, (n + part) / parts, team.cpu());
    });
    return by_p;
  }

  template <int Bits, bool Back>
  static void count_from_end(Index* sequence, Index* by_p, std::size_t n, std::size_t steps,
                             CpuPath cpu) {
    run_on(cpu, [=](auto instructions) WEIGHTEDTAU_INLINE {
      const auto turn = [=](std::size_t position) { return Back ? n - 1 - position : position; };
      count_distinct<decltype(instructions), Bits>(
          steps, n, [=](std::size_t i) { return turn(sequence[turn(i)]); },
          [=](Index i, Index value, Index smaller) {
            __builtin_prefetch(by_p + sequence[turn(std::min<std::size_t>(i + kAhead, steps - 1))]);
            const Index above_in_x = (Back ? i : value) - smaller;
            const Index above_in_y = (Back ? value : i) - smaller;
            by_p[turn(value)] = Above * above_in_x + Below * above_in_y;
            sequence[turn(i)] = Above * above_in_y + Below * above_in_x;
          });
    });
  }

  // Moves the items [begin, end) to their strips, and leaves their slots in `sequence`.
  static void deal(Index* sequence, std::size_t begin, std::size_t end, std::size_t strips,
                   Index* next, Entry* entries, CpuPath cpu) {
    std::vector<Index> in_earlier_strips(strips);
    Index dealt = 0;
    for (std::size_t strip = 0; strip < strips; ++strip) {
      in_earlier_strips[strip] = dealt;
      dealt += next[strip] - strip * kStrip;
      next[strip] += strip * kStripGap;
    }
    const Index* const before = in_earlier_strips.data();
    with_prefix_counts<4>(strips, cpu, [=](auto, auto& seen) WEIGHTEDTAU_INLINE {
      for (std::size_t q = begin; q < end; ++q) {
        const std::size_t strip = sequence[q] / kStrip;
        const Index b = before[strip] + seen.add(strip);
        const Index slot = next[strip]++;
        prefetch_after(entries + slot);
        entries[slot].count = Below * q - (Above + Below) * b;
        entries[slot].p_in_strip = std::exchange(sequence[q], slot) % kStrip;
      }
    });
  }

  static void count_strip(Entry* entries, std::size_t n, Index first, Index* by_p, CpuPath cpu) {
    run_on(cpu, [=](auto instructions) WEIGHTEDTAU_INLINE {
      count_distinct<decltype(instructions), kStripBits>(
          n, n, [=](std::size_t i) { return entries[i].p_in_strip; },
          [=](std::size_t i, Index p_in_strip, Index b) {
            __builtin_prefetch(by_p + first + entries[std::min(i + kAhead, n - 1)].p_in_strip);
            const Index p = first + p_in_strip;
            const Index without_p = entries[i].count - (Above + Below) * b;
            by_p[p] = without_p + Above * p;
            entries[i].count = without_p + Below * p;
          });
    });
  }
};

}  // namespace

std::array<Buffer<Index>, 2> count_discordant(Buffer<Index> x_position, Partners partners,
                                              const Team& team) {
  auto* count = &Counter<1, 1>::count;
  if (partners.below == 0) count = &Counter<1, 0>::count;
  if (partners.above == 0) count = &Counter<0, 1>::count;
  Buffer<Index> by_p = count(x_position.data(), x_position.size(), team);
  return {std::move(by_p), std::move(x_position)};
}

}  // namespace weightedtau
