// The clumps come in the (y, x) order. Say that one of 2 items begins at q = 5 there and at p = 3
// in the (x, y) order, and that b = 1 item comes before it in both. Then each of its items has 2
// discordant partners above it in x, and 4 above it in y.
#include "count/clumps.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/buffer.h"
#include "base/paths.h"
#include "base/simd.h"
#include "count/partners.h"
#include "count/prefix_counts.h"
#include "sort/collapsed.h"
#include "sort/ties.h"

namespace weightedtau {
namespace {

using Pattern = CollapsedPairing::Pattern;

// The steps take turns on so many patterns. In one loop they would run out of registers.
constexpr std::size_t kPatternsAtOnce = 256;

// Where the next pattern of a level of x goes in the (x, y) order.
struct Cursor {
  Index slot;  // among the patterns
  Index p;     // among the items
  Run tie;
};

struct Placed {
  Cursor in_x;
  Index size;
  Index b;
};

// 1. Finds each clump's place. Patterns that differ only in other columns make one clump, which the
// last of them stands for. `waiting` carries the items of the others.
void place_patterns(const Pattern* patterns, std::size_t n, std::size_t readable, Cursor* cursors,
                    Index& waiting, Placed* placed) {
  constexpr std::size_t kAhead = 24;
  Index items = waiting;
  for (std::size_t i = 0; i < n; ++i) {
    if (i + kAhead < readable) __builtin_prefetch(cursors + patterns[i + kAhead].levels[kX]);
    std::uint64_t levels;
    std::uint64_t next_levels = ~std::uint64_t{0};
    load(levels, &patterns[i].levels);
    if (i + 1 < readable) load(next_levels, &patterns[i + 1].levels);
    items += patterns[i].size;
    const Index size = items * static_cast<Index>(levels != next_levels);
    items -= size;
    Cursor& cursor = cursors[patterns[i].levels[kX]];
    placed[i].in_x = cursor;
    placed[i].size = size;
    ++cursor.slot;
    cursor.p += size;
  }
  waiting = items;
}

// 2. Finds b. No two clumps overlap, so one counts wholly in the word of the bitmap where it
// begins.
template <class Instructions, class Counts>
WEIGHTEDTAU_INLINE inline void count_earlier(Placed* placed, std::size_t n, std::uint64_t* seen,
                                             Counts& in_earlier_words, const ClumpCounts* in_x) {
  for (std::size_t i = 0; i < n; ++i) {
    __builtin_prefetch(in_x + placed[i].in_x.slot);  // for the next step
    const Index p = placed[i].in_x.p;
    const Index size = placed[i].size;
    const std::uint64_t word = seen[p / 64];
    const std::uint64_t members = size < 64 ? (std::uint64_t{1} << size) - 1 : ~std::uint64_t{0};
    seen[p / 64] = word | members << p % 64;
    placed[i].b = Instructions::popcount(word & ((std::uint64_t{1} << p % 64) - 1)) +
                  in_earlier_words.add(p / 64, size);
  }
}

// 3. Writes the counts in both orders, and returns the position after these clumps in that of y.
template <Index Above, Index Below>
Index write_counts(const Pattern* patterns, const Placed* placed, std::size_t n, Index q,
                   const CollapsedColumn::Level* y_levels, ClumpCounts* in_x, ClumpCounts* in_y) {
  for (std::size_t i = 0; i < n; ++i) {
    const auto [slot, p, x_tie] = placed[i].in_x;
    const Index size = placed[i].size;
    const Index b = placed[i].b;
    const CollapsedColumn::Level* const y_tie = y_levels + patterns[i].levels[kY];
    const Index tied_x = Above * (p - x_tie.begin) + Below * (x_tie.end - p - size);
    const Index tied_y =
        Above * (q - y_tie[0].first_item) + Below * (y_tie[1].first_item - q - size);
    in_x[slot] = {p, Above * (p - b) + Below * (q - b), tied_x, tied_y};
    in_y[i] = {q, Above * (q - b) + Below * (p - b), tied_y, tied_x};
    q += size;
  }
  return q;
}

}  // namespace

std::array<Buffer<ClumpCounts>, 2> count_clumps(const CollapsedPairing& pairing, Partners partners,
                                                CpuPath cpu) {
  const CollapsedColumn& x = *pairing.columns[kX];
  const CollapsedColumn& y = *pairing.columns[kY];
  const std::size_t n = pairing.patterns.size();
  std::array<Buffer<ClumpCounts>, 2> clumps = {Buffer<ClumpCounts>(n + 1),
                                               Buffer<ClumpCounts>(n + 1)};
  clumps[kX][n].first = clumps[kY][n].first = pairing.items();
  Buffer<Cursor> cursors(x.count);
  for (Index level = 0; level < x.count; ++level)
    cursors[level] = {x.levels[level].first_pattern, x.levels[level].first_item, x.items_of(level)};
  auto* write = write_counts<1, 1>;
  if (partners.below == 0) write = write_counts<1, 0>;
  if (partners.above == 0) write = write_counts<0, 1>;

  std::vector<std::uint64_t> seen(pairing.items() / 64 + 1);
  with_prefix_counts(seen.size(), cpu, [&](auto instructions, auto& counts) WEIGHTEDTAU_INLINE {
    std::array<Placed, kPatternsAtOnce> placed;
    Index waiting = 0;
    Index q = 0;
    for (std::size_t begin = 0; begin < n; begin += kPatternsAtOnce) {
      const Pattern* const patterns = &pairing.patterns[begin];
      const std::size_t count = std::min(kPatternsAtOnce, n - begin);
      place_patterns(patterns, count, n - begin, cursors.data(), waiting, placed.data());
      count_earlier<decltype(instructions)>(placed.data(), count, seen.data(), counts,
                                            clumps[kX].data());
      q = write(patterns, placed.data(), count, q, y.levels.data(), clumps[kX].data(),
                &clumps[kY][begin]);
    }
  });
  return clumps;
}

}  // namespace weightedtau
