// Weighs exchanges under multiplicative weights, several times faster than merging does.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <vector>

#include "base/buffer.h"
#include "base/scatter.h"
#include "base/simd.h"
#include "base/team.h"
#include "sort/keys.h"
#include "weigh/pair_weights.h"
#include "weigh/weighted_items.h"

namespace weightedtau {

// This is counting with weights in place of counts: a tree keeps the weight of the items seen so
// far with a larger key, and items are cut by key into strips so that the trees stay in cache.
template <class Item>
class ProductKernel {
 public:
  // As MergeKernel::weigh(), for keys below `keys`, which may repeat.
  static double weigh(Item* items, Item* spare, std::size_t n, std::size_t keys, const Team& team) {
    const int key_bits = bit_width(keys - 1);
    if (key_bits <= kLeastStripBits) return weigh_digits(items, n, 0, key_bits, team);
    const int low_bits = std::max(kLeastStripBits, key_bits - kMostStripCountBits);
    const std::size_t strips = ((keys - 1) >> low_bits) + 1;
    Scatter scatter(n, strips, team, [=](std::size_t begin, std::size_t end, Index* sizes) {
      for (std::size_t i = begin; i < end; ++i) ++sizes[items[i].key >> low_bits];
    });

    // Pairs in different strips: first within each chunk, then between chunks.
    const Team solo = team.solo();
    std::vector<Chunk> chunks(scatter.chunks());
    scatter.for_chunks(team, [&](std::size_t begin, std::size_t end, Index* next) {
      Chunk& chunk = chunks[scatter.chunk_of(begin)];
      chunk.within = weigh_digits(items + begin, end - begin, low_bits, key_bits - low_bits, solo);
      chunk.strips.resize(strips);
      for (std::size_t i = begin; i < end; ++i) {
        const Item item = items[i];
        const std::size_t strip = item.key >> low_bits;
        chunk.strips[strip].earlier += item.as_earlier();
        chunk.strips[strip].later += item.as_later();
        prefetch_after(spare + next[strip]);
        spare[next[strip]++] = item;
      }
    });
    const double between_strips = combine(chunks, strips);

    std::vector<double> within(strips);
    team.run(strips, n, [&](std::size_t strip) {
      const std::size_t begin = scatter.begins()[strip];
      const std::size_t size = scatter.begins()[strip + 1] - begin;
      within[strip] = weigh_digits(spare + begin, size, 0, low_bits, solo);
    });
    return std::accumulate(within.begin(), within.end(), between_strips);
  }

 private:
  static constexpr int kLeastStripBits = 12;
  static constexpr int kMostStripCountBits = 10;

  // larger[i] is the weight that went to the children after i. A node is one AVX2 vector.
  struct alignas(32) Node {
    std::array<double, 4> larger;
  };
  static constexpr std::array<Node, 4> kSteps = {
      {{{0, 0, 0, 0}}, {{1, 0, 0, 0}}, {{1, 1, 0, 0}}, {{1, 1, 1, 0}}}};

  struct Chunk {
    struct Strip {
      double earlier = 0;
      double later = 0;
    };
    double within = 0;
    std::vector<Strip> strips;
  };

  static double combine(const std::vector<Chunk>& chunks, std::size_t strips) {
    std::vector<double> seen(strips);
    Sum total;
    for (const Chunk& chunk : chunks) {
      total.add(chunk.within);
      double larger = 0;
      for (std::size_t strip = strips; strip-- > 0;) {
        total.add(larger * chunk.strips[strip].later);
        larger += seen[strip];
        seen[strip] += chunk.strips[strip].earlier;
      }
    }
    return total.value();
  }

  // The exchanges by the `bits` bits of the key from bit `shift` up.
  static double weigh_digits(const Item* items, std::size_t n, int shift, int bits,
                             const Team& team) {
    const int levels = (bits + 1) / 2;
    const std::size_t digits = std::size_t{1} << 2 * levels;
    const std::size_t mask = (std::size_t{1} << bits) - 1;
    // As in a heap, the node above digit d is (digits + d) / 4, and so on up to node 1.
    std::vector<Node> tree(digits / 2);
    double total = 0;
    team.for_blocks_in_order(n, [&](std::size_t begin, std::size_t end) {
      run_on(team.cpu(), [=, &total, nodes = tree.data()](auto instructions) WEIGHTEDTAU_INLINE {
        using Doubles = typename decltype(instructions)::Doubles;
        double sum = 0;
        for (std::size_t i = begin; i < end; ++i) {
          const double weight = items[i].as_earlier();
          double larger = 0;
          for (std::size_t path = digits + ((items[i].key >> shift) & mask); path > 1; path /= 4) {
            double* const node = nodes[path / 4].larger.data();
            larger += node[path % 4];
#pragma GCC unroll 2
            for (std::size_t lane = 0; lane < 4; lane += sizeof(Doubles) / sizeof(double)) {
              Doubles sums;
              Doubles step;
              load(sums, node + lane);
              load(step, &kSteps[path % 4].larger[lane]);
              store(node + lane, sums + weight * step);
            }
          }
          sum += larger * items[i].as_later();
        }
        total += sum;
      });
    });
    return total;
  }
};

}  // namespace weightedtau
