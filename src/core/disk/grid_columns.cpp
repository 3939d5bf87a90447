#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/team.h"
#include "count/orders.h"
#include "count/partners.h"
#include "disk/file.h"
#include "disk/grid.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "weigh/pair_weights.h"
#include "weigh/tally.h"

namespace weightedtau {
namespace {

Pairing read_and_sort(const std::vector<Slice>& dealt, std::size_t column,
                      const std::vector<Point>& lines, EdgeTies& edges, const Team& team) {
  std::size_t n = 0;
  for (const Slice& slice : dealt) n += slice.size;
  Buffer<Key> x(n);
  Buffer<Key> y(n);
  std::size_t filled = 0;
  for (const Slice& slice : dealt) {
    if (slice.size == 0) continue;
    File file(slice.path, File::kRead, team);
    const std::size_t bytes = slice.size * sizeof(Key);
    file.read(2 * slice.first * sizeof(Key), &x[filled], bytes);
    file.read(2 * slice.first * sizeof(Key) + bytes, &y[filled], bytes);
    for (const std::size_t side : {0, 1}) {
      if (column + side == 0 || column + side > lines.size()) continue;
      const Point line = lines[column + side - 1];
      for (std::size_t i = filled; i < filled + slice.size; ++i) {
        if (x[i] != line.x) continue;
        edges.in_x[side] += 1;
        edges.in_both[side] += y[i] == line.y ? 1 : 0;
      }
    }
    filled += slice.size;
  }
  return sort_pair(Scores::of_keys(x.data(), n), Scores::of_keys(y.data(), n), team, true);
}

void find_bands(const Buffer<Key>& y, const Buffer<Index>& x_position, std::uint64_t start,
                const std::vector<BandLine>& lines, ColumnSummary& summary) {
  const Key* const first = y.data();
  std::size_t band_start = 0;
  for (const BandLine line : lines) {
    const auto [tie_begin, tie_end] = std::equal_range(first, first + y.size(), line.y);
    const Index* const positions = x_position.data();
    const std::size_t band_end =
        std::partition_point(positions + (tie_begin - first), positions + (tie_end - first),
                             [&](Index p) { return start + p < line.x_position; }) -
        positions;
    summary.tied_with_band_lines.push_back(static_cast<double>(tie_end - tie_begin));
    summary.band_sizes.push_back(static_cast<double>(band_end - band_start));
    band_start = band_end;
  }
  summary.band_sizes.push_back(static_cast<double>(y.size() - band_start));
}

// For each position by x, the mean weight of its tie within the column. The `edges` get theirs.
Buffer<double> weigh_ties(const Runs& ties, std::size_t n, std::uint64_t start,
                          const WeighRanks& weigh, EdgeTies& edges, const Team& team) {
  if (ties.empty() && edges.in_x == std::array<double, 2>{}) return {};
  Buffer<double> weights(n);
  double* const first = weights.data();
  const auto weigh_block = [&](std::size_t begin, std::size_t end) {
    std::iota(first + begin, first + end, static_cast<double>(start + begin + 1));
    weigh(first + begin, end - begin);
  };
  team.for_blocks_in_order(n, weigh_block, kRanksAtOnce);
  const auto total = [=](std::size_t begin, std::size_t end) {
    Sum sum;
    for (std::size_t i = begin; i < end; ++i) sum.add(first[i]);
    return sum.value();
  };
  edges.weight = {total(0, static_cast<std::size_t>(edges.in_x[0])),
                  total(n - static_cast<std::size_t>(edges.in_x[1]), n)};
  for (const Run tie : ties)
    std::fill(first + tie.begin, first + tie.end, total(tie.begin, tie.end) / tie.size());
  return weights;
}

// Writes make(q, counts, i) for each position q, whose counts are the i-th of `counts`.
template <class Make>
void write_records(const Tally& tally, File& file, const Team& team, Make make) {
  Buffer<decltype(make(0, PartnerCounts{}, 0))> records(kBlock);
  team.for_blocks_in_order(tally.size(), [&](std::size_t begin, std::size_t end) {
    tally.for_batches(kY, begin, end,
                      [&](std::size_t from, std::size_t to, const PartnerCounts& of) {
                        for (std::size_t q = from; q < to; ++q)
                          records[q - begin] = make(q, of, q - from);
                      });
    file.write(records.data(), (end - begin) * sizeof records[0]);
  });
}

}  // namespace

ColumnSummary count_column(const std::vector<Slice>& dealt, std::size_t column, std::uint64_t start,
                           const std::vector<Point>& column_lines,
                           const std::vector<BandLine>& band_lines, const std::string& path,
                           const WeighRanks& weigh, const Team& team) {
  ColumnSummary summary;
  Pairing sorted = read_and_sort(dealt, column, column_lines, summary.edges, team);
  summary.has_ties = !sorted.ties[kX].empty();
  const Buffer<Key> y = std::move(sorted.y_keys);
  Orders orders = find_orders(std::move(sorted), &kAllPartners, team);
  const Buffer<Index> x_position = copy_of(orders.x_position.data(), orders.n, team);
  const Tally tally(std::move(orders), kAllPartners, team);
  find_bands(y, x_position, start, band_lines, summary);

  File file(path, File::kReplace, team);
  write_records(tally, file, team, [&](std::size_t q, const PartnerCounts& counts, std::size_t i) {
    return ColumnItem{y[q], x_position[q], counts.discordant[i]};
  });
  const Buffer<double> means =
      weigh_ties(tally.ties(kX), tally.size(), start, weigh, summary.edges, team);
  if (summary.has_ties) {
    write_records(
        tally, file, team, [&](std::size_t q, const PartnerCounts& counts, std::size_t i) {
          return ColumnTies{counts.other_ties[i], counts.joint_ties[i], means[x_position[q]]};
        });
  }
  file.close();
  return summary;
}

}  // namespace weightedtau
