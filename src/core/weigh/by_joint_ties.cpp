#include "weigh/by_joint_ties.h"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "base/bitmap.h"
#include "count/prefix_counts.h"
#include "weigh/weigher.h"

namespace weightedtau {
namespace {

// It takes one thread and reaches all over its arrays, so it pays only while they are in cache.
constexpr std::size_t kMostItems = std::size_t{1} << 20;
constexpr std::size_t kLeastItemsPerCell = 2;

struct Cell {
  std::array<Index, 2> first;  // its first position in each order
  std::array<Index, 2> tied;   // the items with its x, and with its y
  Index size;
  Index before_in_both;
};

std::size_t count_groups(const Runs& ties, std::size_t n) {
  for (const Run run : ties) n -= run.size() - 1;
  return n;
}

// Marks the positions of the (y, x) order at which a cell begins.
Bitmap find_cell_starts(const Pairing& pairing) {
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
Buffer<Cell> list_cells(const Pairing& pairing, const Bitmap& starts, std::size_t count,
                        const Team& team) {
  const std::size_t n = pairing.x_labels.size();
  Buffer<Cell> storage(count + 1);
  Cell* const cells = storage.data();
  Cell* next = cells;
  for_each_bit(starts, 0, n, [&next](Index q) { (next++)->first[kY] = q; });
  next->first[kY] = n;

  TieCursors x_ties(pairing.ties[kX], n, team);
  auto y_tie = pairing.ties[kY].begin();
  const auto last_y_tie = pairing.ties[kY].end() - 1;
  for (Cell* cell = cells; cell != next; ++cell) {
    const Index q = cell->first[kY];
    const Label label = pairing.x_labels[q];
    cell->size = cell[1].first[kY] - q;
    cell->first[kX] = first_position(label);
    cell->tied[kX] = 1;
    if (is_tied(label)) {
      const Run rest = x_ties.take(first_position(label), cell->size);
      cell->tied[kX] = rest.end - first_position(label);
      cell->first[kX] = rest.begin;
    }
    y_tie += y_tie->end <= q && y_tie != last_y_tie ? 1 : 0;
    cell->tied[kY] = q - y_tie->begin < y_tie->size() ? y_tie->size() : 1;
  }
  return storage;
}

// As count_repeated(), with each cell counted `size` times.
void count_before(Cell* cells, std::size_t count, std::size_t n, CpuPath cpu) {
  std::vector<std::size_t> level_starts = {0};
  for (std::size_t last = n - 1; last > 0; last /= 16) {
    level_starts.push_back(level_starts.back() + last / 16 + 1);
  }
  std::vector<PrefixNode<Index>> tree(level_starts.back());
  level_starts.pop_back();
  run_on(cpu, [=, &level_starts, nodes = tree.data()](auto instructions) WEIGHTEDTAU_INLINE {
    for (Cell* cell = cells; cell != cells + count; ++cell) {
      const Index size = cell->size;
      Index before = 0;
      std::size_t path = cell->first[kX];
      for (const std::size_t start : level_starts) {
        before += count_and_add<decltype(instructions)>(nodes[start + path / 16], path % 16, size);
        path /= 16;
      }
      cell->before_in_both = before;
    }
  });
}

// The weight of the cell's positions in each order.
std::array<double, 2> weights_of(const Cell& cell, const Weigher& weigher, const Team& team) {
  const auto [p, q] = cell.first;
  if (cell.size > 64) {
    return {sum_weights(weigher, p, p + cell.size, team),
            sum_weights(weigher, q, q + cell.size, team)};
  }
  std::array<double, 2> sums{};
  for (Index i = 0; i < cell.size; ++i)
    sums = {sums[kX] + weigher.table[p + i], sums[kY] + weigher.table[q + i]};
  return sums;
}

PairWeights partners_of(const Cell& cell, Index n) {
  const Index discordant = cell.first[kX] + cell.first[kY] - 2 * cell.before_in_both;
  const Index only_x = cell.tied[kX] - cell.size;
  const Index only_y = cell.tied[kY] - cell.size;
  const auto number = [](Index count) { return static_cast<double>(count); };
  return {number(n - cell.size - only_x - only_y - discordant),
          number(discordant),
          {number(only_x), number(only_y)},
          number(cell.size - 1)};
}

}  // namespace

std::optional<std::array<PairWeights, 2>> weigh_by_cells(const Pairing& pairing, const Plan& plan,
                                                         const Team& team) {
  const std::size_t n = pairing.x_labels.size();
  const std::size_t most_cells = n / kLeastItemsPerCell;
  if (plan.asymmetric || plan.item_weights != nullptr || plan.tie_weight != TieWeight::own ||
      n > kMostItems || count_groups(pairing.ties[kX], n) > most_cells ||
      count_groups(pairing.ties[kY], n) > most_cells) {
    return std::nullopt;
  }
  const Bitmap starts = find_cell_starts(pairing);
  const std::size_t count = count_bits(starts);
  if (count > most_cells) return std::nullopt;
  Buffer<Cell> cells = list_cells(pairing, starts, count, team);
  count_before(cells.data(), count, n, team.cpu());

  const TabulatedPlan tabulated(plan, n, team);
  const Weigher& weigher = tabulated.plan().weigher;
  std::array<PairWeights, 2> totals;
  for (std::size_t begin = 0; begin < count; begin += kBatch) {
    PairWeights by_x;
    PairWeights by_y;
    for (std::size_t i = begin; i < std::min(count, begin + kBatch); ++i) {
      const Cell& cell = cells[i];
      const PairWeights partners = partners_of(cell, n);
      const std::array<double, 2> weights = weights_of(cell, weigher, team);
      by_x.add(partners, weights[kX]);
      by_y.add(partners, weights[kY]);
    }
    totals[kX] += by_x;
    totals[kY] += by_y;
  }
  return totals;
}

}  // namespace weightedtau
