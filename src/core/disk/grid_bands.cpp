#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/team.h"
#include "count/discordance.h"
#include "count/orders.h"
#include "count/partners.h"
#include "disk/file.h"
#include "disk/grid.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "weigh/pair_weights.h"

namespace weightedtau {
namespace {

// The items of a band, column after column, with all that their columns know.
struct BandItems {
  Buffer<Key> y;
  Buffer<std::uint16_t> column;
  Buffer<std::array<Index, 2>> counts;  // the position and the discordant partners
  Buffer<ColumnTies> ties;              // set only for columns that have ties
};

BandItems read_band(const Band& band, const Team& team) {
  std::size_t n = 0;
  for (const GridCell& cell : band.cells) n += cell.slice.size;
  BandItems items{Buffer<Key>(n), Buffer<std::uint16_t>(n), Buffer<std::array<Index, 2>>(n),
                  Buffer<ColumnTies>(n)};
  Buffer<ColumnItem> block(kBlock);
  std::size_t filled = 0;
  for (std::size_t column = 0; column < band.cells.size(); ++column) {
    const GridCell& cell = band.cells[column];
    const Slice& slice = cell.slice;
    if (slice.size == 0) continue;
    File file(slice.path, File::kRead, team);
    team.for_blocks_in_order(slice.size, [&](std::size_t begin, std::size_t end) {
      file.read((slice.first + begin) * sizeof(ColumnItem), block.data(),
                (end - begin) * sizeof(ColumnItem));
      for (std::size_t i = begin; i < end; ++i) {
        const ColumnItem item = block[i - begin];
        items.y[filled + i] = item.y;
        items.counts[filled + i] = {item.x_position, item.discordant};
      }
    });
    if (cell.has_ties) {
      const auto ties_offset = static_cast<std::uint64_t>(cell.column_size) * sizeof(ColumnItem);
      file.read(ties_offset + slice.first * sizeof(ColumnTies), &items.ties[filled],
                slice.size * sizeof(ColumnTies));
    }
    std::fill_n(&items.column[filled], slice.size, column);
    filled += slice.size;
  }
  return items;
}

// The partners in other columns that share the tie of the item at position p of its column.
double tied_elsewhere(double p, double column_size, const std::array<double, 2>& in_column,
                      const std::array<double, 2>& in_grid) {
  if (p < in_column[0]) return in_grid[0] - in_column[0];
  return p >= column_size - in_column[1] ? in_grid[1] - in_column[1] : 0;
}

PairWeights count_partners(const Band& band, const BandItems& items, Index item,
                           Index discordant_across, Index y_ties_in_band) {
  const GridCell& cell = band.cells[items.column[item]];
  const auto [p, discordant_within] = items.counts[item];
  const ColumnTies ties = cell.has_ties ? items.ties[item] : ColumnTies{};
  const double in_x =
      ties.in_x + tied_elsewhere(p, cell.column_size, cell.in_column.in_x, cell.in_grid.in_x);
  const double in_both = ties.in_both + tied_elsewhere(p, cell.column_size, cell.in_column.in_both,
                                                       cell.in_grid.in_both);
  double only_y = y_ties_in_band - in_both;
  // A tie of y that a line passes through has been counted over the whole grid.
  for (const auto& [key, count] : band.edge_ties) {
    if (key == items.y[item]) only_y = count - 1 - in_both;
  }
  const double discordant = cell.discordant_cells + (discordant_within + discordant_across);
  return {band.grid_size - 1 - discordant - in_x - only_y,
          discordant,
          {in_x - in_both, only_y},
          in_both};
}

// The mean weight of an item's tie in x, given its `own`.
double mean_weight_in_x(const Band& band, const BandItems& items, Index item, double own) {
  const GridCell& cell = band.cells[items.column[item]];
  const double p = items.counts[item][0];
  const EdgeTies& whole = cell.in_grid;
  if (p < cell.in_column.in_x[0]) return whole.weight[0] / whole.in_x[0];
  if (p >= cell.column_size - cell.in_column.in_x[1]) return whole.weight[1] / whole.in_x[1];
  return cell.has_ties ? items.ties[item].mean_weight : own;
}

// Takes a band's items in the order by y, and gives those of each tie their mean weight.
class TieAverager {
 public:
  TieAverager(const Band& band, BandWeights& totals) : band_(band), totals_(totals) {}

  void add(Key y, const PairWeights& counts, double weight) {
    if (y != y_) close();
    y_ = y;
    open_.counts += counts;
    open_.weight += weight;
    size_ += 1;
  }

  void close() {
    if (size_ == 0) return;
    const auto& edges = band_.edge_ties;
    const auto edge =
        std::find_if(edges.begin(), edges.end(), [&](const auto& one) { return one.first == y_; });
    if (edge != edges.end()) {
      totals_.edges[edge - edges.begin()] = open_;
    } else {
      totals_.mean[kY].add(open_.counts, open_.weight / size_);
    }
    open_ = {};
    size_ = 0;
  }

 private:
  const Band& band_;
  BandWeights& totals_;
  Key y_ = 0;
  TiePart open_;
  double size_ = 0;
};

}  // namespace

BandWeights weigh_band(const Band& band, std::array<bool, 2> ranks_by, const WeighRanks& weigh,
                       const Team& team) {
  const BandItems items = read_band(band, team);
  const std::size_t n = items.y.size();
  Runs y_ties;
  const Buffer<Label> order =
      sort_labels_by(Scores::of_keys(items.y.data(), n), numbered_buffer(n, team), y_ties, team);
  // Each cell was already in order, so the sort exchanged only items of different columns.
  const Buffer<Index> across =
      std::move(count_discordant(copy_of(order.data(), n, team), kAllPartners, team)[kY]);

  std::vector<PairWeights> counts(kRanksAtOnce);
  std::array<std::vector<double>, 2> weights;
  weights.fill(std::vector<double>(kRanksAtOnce));
  BandWeights totals;
  TieAverager in_y(band, totals);
  for (std::size_t begin = 0; begin < n; begin += kRanksAtOnce) {
    team.checkpoint();
    const std::size_t end = std::min(n, begin + kRanksAtOnce);
    CountBatch batch;
    for (std::size_t from = begin; from < end; from += kBatch) {
      const std::size_t to = std::min(end, from + kBatch);
      const Index* const tied = tied_partners(y_ties, from, to, kAllPartners, batch);
      for (std::size_t q = from; q < to; ++q) {
        const Index item = order[q];
        counts[q - begin] = count_partners(band, items, item, across[q], tied[q - from]);
        weights[kX][q - begin] =
            band.cells[items.column[item]].column_start + items.counts[item][0] + 1;
        weights[kY][q - begin] = band.start + static_cast<Index>(q + 1);
      }
    }
    for (const Axis axis : {kX, kY}) {
      if (!ranks_by[axis]) continue;
      weigh(weights[axis].data(), end - begin);
      PairWeights own;
      PairWeights mean;
      for (std::size_t i = 0; i < end - begin; ++i) {
        const Index item = order[begin + i];
        const double weight = weights[axis][i];
        own.add(counts[i], weight);
        if (axis == kX) {
          mean.add(counts[i], mean_weight_in_x(band, items, item, weight));
        } else {
          in_y.add(items.y[item], counts[i], weight);
        }
      }
      totals.own[axis] += own;
      totals.mean[axis] += mean;
    }
  }
  in_y.close();
  return totals;
}

}  // namespace weightedtau
