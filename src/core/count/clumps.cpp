#include "count/clumps.h"

#include <algorithm>

#include "count/prefix_counts.h"

namespace weightedtau {

std::array<Buffer<ClumpCounts>, 2> count_clumps(const CollapsedPairing& pairing, Partners partners,
                                                CpuPath cpu) {
  const CollapsedColumn& x = *pairing.columns[kX];
  const CollapsedColumn& y = *pairing.columns[kY];
  const std::size_t patterns = pairing.patterns.size();
  std::array<Buffer<ClumpCounts>, 2> clumps = {Buffer<ClumpCounts>(patterns + 1),
                                               Buffer<ClumpCounts>(patterns + 1)};
  clumps[kX][patterns].first = clumps[kY][patterns].first = pairing.items();

  struct Cursor {
    Index pattern;
    Index item;
    Run tie;
  };
  Buffer<Cursor> cursor_storage(x.count);
  Cursor* const cursors = cursor_storage.data();
  for (Index level = 0; level < x.count; ++level) {
    cursors[level] = {x.levels[level].first_pattern, x.levels[level].first_item, x.items_of(level)};
  }

  // Patterns that differ only in other columns make one clump, which the last of them stands for.
  std::vector<std::uint64_t> seen_storage(pairing.items() / 64 + 1);
  const auto count = [=, &y, seen = seen_storage.data(), paired = pairing.patterns.data(),
                      in_x_order = clumps[kX].data(), in_y_order = clumps[kY].data()](
                         auto instructions, auto& in_earlier_words) WEIGHTEDTAU_INLINE {
    const auto [above, below] = partners;
    Index q = 0;
    Index waiting = 0;
    for (std::size_t i = 0; i < patterns; ++i) {
      const auto [x_level, y_level] = paired[i].levels;
      const CollapsedPairing::Pattern& next = paired[std::min(i + 1, patterns - 1)];
      __builtin_prefetch(cursors + paired[std::min(i + 32, patterns - 1)].levels[kX]);
      __builtin_prefetch(in_x_order +
                         cursors[paired[std::min(i + 16, patterns - 1)].levels[kX]].pattern);
      const Index differs =
          (next.levels[kX] ^ x_level) | (next.levels[kY] ^ y_level) | (i + 1 == patterns ? 1 : 0);
      waiting += paired[i].size;
      const Index size = waiting & (0 - static_cast<Index>(differs != 0));
      waiting -= size;
      const Cursor placed = cursors[x_level];
      cursors[x_level] = {placed.pattern + 1, placed.item + size, placed.tie};

      // No two clumps overlap, so one counts wholly in the word of the bitmap where it begins.
      const Index p = placed.item;
      const std::uint64_t word = seen[p / 64];
      seen[p / 64] |= (size < 64 ? (std::uint64_t{1} << size) - 1 : ~std::uint64_t{0}) << p % 64;
      const Index b = instructions.popcount(word & ((std::uint64_t{1} << p % 64) - 1)) +
                      in_earlier_words.add(p / 64, size);
      const Index in_x = partners.within(placed.tie, p);
      const Index in_y = partners.within(y.items_of(y_level), q);
      const Index joint = below * (size - 1);
      in_x_order[placed.pattern] = {p, above * (p - b) + below * (q - b), in_x, in_y, joint};
      in_y_order[i] = {q, above * (q - b) + below * (p - b), in_y, in_x, joint};
      q += size;
    }
  };
  with_prefix_counts(seen_storage.size(), cpu, count);
  return clumps;
}

bool spread_clumps(const Buffer<ClumpCounts>& clumps, Partners partners, std::size_t begin,
                   std::size_t end, Paths paths, std::array<CountBatch, 4>& batches) {
  const ClumpCounts* clump =
      std::partition_point(clumps.data(), clumps.data() + clumps.size(),
                           [=](const ClumpCounts& one) { return one.first <= begin; }) -
      1;
  const Index step = partners.step();
  const bool uniform = step == 0 && clump[1].first >= end && paths.take(Path::uniform_clumps);
  const std::size_t count = uniform ? 4 : end - begin;
  const FourCounts ramp = FourCounts{0, 1, 2, 3} * step;
  FourCounts change = ramp + static_cast<Index>(begin - clump->first) * step;
  // Each clump writes on past its end, and the next one overwrites that.
  for (std::size_t at = 0; at < count; ++clump, change = ramp) {
    const ClumpCounts counts = *clump;
    const std::size_t stop = uniform ? count : std::min<std::size_t>(clump[1].first - begin, count);
    do {
      store(&batches[0][at], FourCounts{} + counts.discordant);
      store(&batches[1][at], change + counts.own_ties);
      store(&batches[2][at], change + counts.other_ties);
      store(&batches[3][at], change + counts.joint_ties);
      change += 4 * step;
      at += 4;
    } while (at < stop);
    at = stop;
  }
  return uniform;
}

}  // namespace weightedtau
