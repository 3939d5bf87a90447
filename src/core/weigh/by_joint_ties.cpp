#include "weigh/by_joint_ties.h"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "base/bitmap.h"
#include "base/simd.h"
#include "count/prefix_counts.h"
#include "weigh/tabulated_plan.h"
#include "weigh/weigher.h"

namespace weightedtau {
namespace {

// It takes one thread and reaches all over its arrays, so it pays only while they are in cache.
constexpr std::size_t kMostItems = std::size_t{1} << 20;
constexpr std::size_t kLeastItemsPerClump = 2;

struct Clump {
  std::array<Index, 2> first;  // its first position in each order
  std::array<Index, 2> tied;   // the items with its x, and with its y
  Index size;
  Index before_in_both;
};

std::size_t count_groups(const Runs& ties, std::size_t n) {
  for (const Run run : ties) n -= run.size() - 1;
  return n;
}

// Marks the positions of the (y, x) order at which a clump begins.
Bitmap find_clump_starts(const Pairing& pairing) {
  const std::size_t n = pairing.x_labels.size();
  // Toggling at both ends of each tie, and then summing, marks the items that continue a tie of y.
  Bitmap continues(n / 64 + 1);
  for (const Run run : pairing.ties[kY]) {
    for (const Index q : {run.begin + 1, run.end}) continues[q / 64] ^= std::uint64_t{1} << q % 64;
  }
  Bitmap starts(count_blocks(n, 64));
  write_bits(starts, 0, n, [labels = pairing.x_labels.data()](std::size_t q) {
    return labels[q] != labels[q - (q > 0 ? 1 : 0)];
  });
  std::uint64_t carry = 0;
  for (std::size_t word = 0; word < starts.size(); ++word) {
    std::uint64_t bits = continues[word];
    for (int shift = 1; shift < 64; shift *= 2) bits ^= bits << shift;
    bits ^= carry;
    carry = 0 - (bits >> 63);
    starts[word] |= ~bits;
  }
  if (n % 64 != 0) starts.back() &= (std::uint64_t{1} << n % 64) - 1;
  return starts;
}

// In the (y, x) order, with all but `before_in_both`.
Buffer<Clump> list_clumps(const Pairing& pairing, const Bitmap& starts, std::size_t count,
                          const Team& team) {
  const std::size_t n = pairing.x_labels.size();
  Buffer<Clump> storage(count + 1);
  Clump* const clumps = storage.data();
  Clump* next = clumps;
  for_each_bit(starts, 0, n, [&next](Index q) { (next++)->first[kY] = q; });
  next->first[kY] = n;

  TieCursors x_ties(pairing.ties[kX], n, team);
  auto y_tie = pairing.ties[kY].begin();
  const auto last_y_tie = pairing.ties[kY].end() - 1;
  for (Clump* clump = clumps; clump != next; ++clump) {
    const Index q = clump->first[kY];
    const Label label = pairing.x_labels[q];
    clump->size = clump[1].first[kY] - q;
    clump->first[kX] = first_position(label);
    clump->tied[kX] = 1;
    if (is_tied(label)) {
      const Run rest = x_ties.take(first_position(label), clump->size);
      clump->tied[kX] = rest.end - first_position(label);
      clump->first[kX] = rest.begin;
    }
    y_tie += y_tie->end <= q && y_tie != last_y_tie ? 1 : 0;
    clump->tied[kY] = q - y_tie->begin < y_tie->size() ? y_tie->size() : 1;
  }
  return storage;
}

// As count_repeated(), with each clump counted `size` times.
void count_before(Clump* clumps, std::size_t count, std::size_t n, CpuPath cpu) {
  std::vector<std::size_t> level_starts = {0};
  for (std::size_t last = n - 1; last > 0; last /= 16) {
    level_starts.push_back(level_starts.back() + last / 16 + 1);
  }
  std::vector<PrefixNode<Index>> tree(level_starts.back());
  level_starts.pop_back();
  run_on(cpu, [=, &level_starts, nodes = tree.data()](auto instructions) WEIGHTEDTAU_INLINE {
    for (Clump* clump = clumps; clump != clumps + count; ++clump) {
      const Index size = clump->size;
      Index before = 0;
      std::size_t path = clump->first[kX];
      for (const std::size_t start : level_starts) {
        before += count_and_add<decltype(instructions)>(nodes[start + path / 16], path % 16, size);
        path /= 16;
      }
      clump->before_in_both = before;
    }
  });
}

// The weight of the clump's positions in each order.
std::array<double, 2> weights_of(const Clump& clump, const Weigher& weigher, const Team& team) {
  const auto [p, q] = clump.first;
  if (clump.size > 64) {
    return {sum_weights(weigher, p, p + clump.size, team),
            sum_weights(weigher, q, q + clump.size, team)};
  }
  std::array<double, 2> sums{};
  for (Index i = 0; i < clump.size; ++i)
    sums = {sums[kX] + weigher.table[p + i], sums[kY] + weigher.table[q + i]};
  return sums;
}

PairWeights partners_of(const Clump& clump, Index n) {
  const Index discordant = clump.first[kX] + clump.first[kY] - 2 * clump.before_in_both;
  const Index only_x = clump.tied[kX] - clump.size;
  const Index only_y = clump.tied[kY] - clump.size;
  const auto number = [](Index count) { return static_cast<double>(count); };
  return {number(n - clump.size - only_x - only_y - discordant),
          number(discordant),
          {number(only_x), number(only_y)},
          number(clump.size - 1)};
}

}  // namespace

std::optional<PairsByAxis> weigh_by_joint_ties(const Pairing& pairing, const Plan& plan,
                                               const Team& team) {
  const std::size_t n = pairing.x_labels.size();
  const std::size_t most_clumps = n / kLeastItemsPerClump;
  if (plan.asymmetric || plan.item_weights != nullptr || plan.tie_weight != TieWeight::own ||
      n > kMostItems || count_groups(pairing.ties[kX], n) > most_clumps ||
      count_groups(pairing.ties[kY], n) > most_clumps) {
    return std::nullopt;
  }
  const Bitmap starts = find_clump_starts(pairing);
  const std::size_t count = count_bits(starts);
  if (count > most_clumps) return std::nullopt;
  Buffer<Clump> clumps = list_clumps(pairing, starts, count, team);
  count_before(clumps.data(), count, n, team.cpu());

  const TabulatedPlan tabulated(plan, n, team);
  const Weigher& weigher = tabulated.plan().weigher;
  PairsByAxis totals;
  for (std::size_t begin = 0; begin < count; begin += kBatch) {
    PairWeights by_x;
    PairWeights by_y;
    for (std::size_t i = begin; i < std::min(count, begin + kBatch); ++i) {
      const Clump& clump = clumps[i];
      const PairWeights partners = partners_of(clump, n);
      const std::array<double, 2> weights = weights_of(clump, weigher, team);
      by_x.add(partners, weights[kX]);
      by_y.add(partners, weights[kY]);
    }
    totals[kX] += by_x;
    totals[kY] += by_y;
  }
  return totals;
}

}  // namespace weightedtau
