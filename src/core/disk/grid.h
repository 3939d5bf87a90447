// Sharded data is cut into a grid: into columns along the (x, y) order and into bands along the
// (y, x) order. The work has three steps, each in a file of its own, which this header joins.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "sort/keys.h"
#include "weigh/pair_weights.h"

namespace weightedtau {

// 1. grid_deal.cpp draws the grid's lines, and deals a shard's items into the columns.

// An item. Its id, from its shard and its row there, lets a line pass through a tie of any size.
struct Point {
  Key x;
  Key y;
  std::uint64_t id;

  bool operator<(const Point& other) const {
    return std::tie(x, y, id) < std::tie(other.x, other.y, other.id);
  }
};

// A band starts at this y and at this position in the whole (x, y) order.
struct BandLine {
  Key y;
  std::uint64_t x_position;

  bool operator<(const BandLine& other) const {
    return std::tie(y, x_position) < std::tie(other.y, other.x_position);
  }
};

// A stretch of a scratch file, in items.
struct Slice {
  std::string path;
  std::uint64_t first;
  std::size_t size;
};

// One item at random from each stretch of `stride`.
std::vector<Point> sample_shard(const Scores& x, const Scores& y, Index shard, std::size_t stride);

// Cuts a sorted sample into equal parts, and returns the first point of each but the first.
template <class Line>
std::vector<Line> draw_lines(const std::vector<Line>& sample, std::size_t parts) {
  std::vector<Line> lines;
  for (std::size_t i = 1; i < parts; ++i) lines.push_back(sample[sample.size() * i / parts]);
  return lines;
}

// For as many bands as columns, once the sizes of those are known. The sample must be sorted.
std::vector<BandLine> band_lines(const std::vector<Point>& sample,
                                 const std::vector<double>& column_sizes);

// Appends to each column's file the x keys and then the y keys of its items, and says where.
std::vector<Slice> deal_shard(const Scores& x, const Scores& y, Index shard,
                              const std::vector<Point>& lines,
                              const std::vector<std::string>& paths, const Team& team);

// 2. grid_columns.cpp counts the discordant and the tied partners within one column.

// A column's file holds its items in the (y, x) order, so that each band is one slice. If the
// column has ties in x, a ColumnTies for each item follows, in the same order.
struct ColumnItem {
  Key y;
  Index x_position;  // all counts and positions are within the column
  Index discordant;
};

struct ColumnTies {
  Index in_x;  // other items tied with this one
  Index in_both;
  double mean_weight;  // of its tie in x, as far as that lies in the column
};

// A tie can reach beyond a column only through the lines on its two sides.
struct EdgeTies {
  std::array<double, 2> in_x{};  // items tied with the line before, and with the line after
  std::array<double, 2> in_both{};
  std::array<double, 2> weight{};  // the total of the first
};

struct ColumnSummary {
  std::vector<double> band_sizes;
  std::vector<double> tied_with_band_lines;  // items with the y of each line
  EdgeTies edges;
  bool has_ties = false;
};

// Replaces ranks with their weights. It is called on the calling thread only.
using WeighRanks = std::function<void(double* ranks, std::size_t n)>;

// Many at a time, since that may call an R function.
constexpr std::size_t kRanksAtOnce = 8 * kBatch;

// `dealt` says where deal_shard() put the column's items, and `start` is the number of items in
// the columns before it.
ColumnSummary count_column(const std::vector<Slice>& dealt, std::size_t column, std::uint64_t start,
                           const std::vector<Point>& column_lines,
                           const std::vector<BandLine>& band_lines, const std::string& path,
                           const WeighRanks& weigh, const Team& team);

// 3. grid_bands.cpp completes the counts of the items in one band, and weighs them.

// Counts over the whole grid are doubles, which are exact up to 2^53.
struct GridCell {
  Slice slice;
  double column_start;
  double column_size;
  bool has_ties;
  double discordant_cells;  // the items in other bands and columns that lie the opposite way
  EdgeTies in_column;
  EdgeTies in_grid;  // the whole sizes of those ties
};

struct Band {
  std::vector<GridCell> cells;  // by column
  double start;                 // the items in the bands before
  double grid_size;
  // The y of each line beside the band, and the number of items in the grid that have it.
  std::vector<std::pair<Key, double>> edge_ties;
};

// A tie of y that a line passes through, as far as it lies in one band.
struct TiePart {
  PairWeights counts;  // the partners of its items
  double weight = 0;   // of its positions
};

// The band's part of the pair weights under each ranking used, by the two rules for ties.
struct BandWeights {
  PairsByAxis own;
  PairsByAxis mean;              // but for the ranking by y of the `edges`
  std::array<TiePart, 2> edges;  // by `edge_ties`; the first has it all if both are one tie
};

// An item's discordant partners are those in its column, those in its band but not its column, and
// whole cells elsewhere.
BandWeights weigh_band(const Band& band, std::array<bool, 2> ranks_by, const WeighRanks& weigh,
                       const Team& team);

}  // namespace weightedtau
