#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/paths.h"
#include "base/random.h"
#include "base/scatter.h"
#include "base/team.h"
#include "disk/file.h"
#include "disk/grid.h"
#include "sort/keys.h"

namespace weightedtau {
namespace {

std::uint64_t item_id(Index shard, std::size_t row) { return std::uint64_t{shard} << 32 | row; }

// Finds an item's column by binary search.
class ColumnFinder {
 public:
  explicit ColumnFinder(const std::vector<Point>& lines)
      : lines_(lines), xs_(std::size_t{1} << bit_width(lines.size()), kMissingKey) {
    for (std::size_t i = 0; i < lines.size(); ++i) xs_[i] = lines[i].x;
  }

  // Searches for all items in step and without branches, so that none waits for another.
  void find(const Key* x, const Key* y, std::uint64_t first_id, std::size_t n,
            std::uint16_t* columns) const {
    const Key* const xs = xs_.data();
    std::fill_n(columns, n, 0);
    for (std::size_t step = xs_.size() / 2; step > 0; step /= 2) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < n; ++i) {
        columns[i] += step & (0 - static_cast<std::size_t>(xs[columns[i] + step - 1] < x[i]));
      }
    }
    for (std::size_t i = 0; i < n; ++i) {
      if (xs[columns[i]] != x[i]) continue;
      const Point point{x[i], y[i], first_id + i};
      columns[i] =
          std::upper_bound(lines_.begin() + columns[i], lines_.end(), point) - lines_.begin();
    }
  }

 private:
  const std::vector<Point>& lines_;
  std::vector<Key> xs_;
};

}  // namespace

std::vector<Point> sample_shard(const Scores& x, const Scores& y, Index shard, std::size_t stride) {
  std::vector<Point> sample;
  Random random(shard);
  for (std::size_t begin = 0; begin < x.size; begin += stride) {
    const std::size_t row = begin + random.below(static_cast<Index>(stride));
    if (row >= x.size) break;
    Point point{0, 0, item_id(shard, row)};
    x.write_keys(row, row + 1, &point.x, CpuPath::portable);
    y.write_keys(row, row + 1, &point.y, CpuPath::portable);
    sample.push_back(point);
  }
  return sample;
}

std::vector<BandLine> band_lines(const std::vector<Point>& sample,
                                 const std::vector<double>& column_sizes) {
  // A sampled item's position is estimated from its place among the samples of its column. The
  // estimate decides only how evenly the bands are filled.
  const std::size_t parts = column_sizes.size();
  std::vector<BandLine> points;
  std::uint64_t column_start = 0;
  for (std::size_t column = 0; column < parts; ++column) {
    const std::size_t begin = sample.size() * column / parts;
    const std::size_t count = sample.size() * (column + 1) / parts - begin;
    const auto size = static_cast<std::uint64_t>(column_sizes[column]);
    for (std::size_t i = 0; i < count; ++i) {
      points.push_back({sample[begin + i].y, column_start + size * i / count});
    }
    column_start += size;
  }
  std::sort(points.begin(), points.end());
  return draw_lines(points, parts);
}

std::vector<Slice> deal_shard(const Scores& x, const Scores& y, Index shard,
                              const std::vector<Point>& lines,
                              const std::vector<std::string>& paths, const Team& team) {
  const std::size_t n = x.size;
  const ColumnFinder finder(lines);
  Buffer<std::uint16_t> columns(n);
  // Calls visit(first, size, xs, ys, slots) for batches of a chunk.
  const auto in_batches = [&](auto visit) {
    return [&, visit](std::size_t begin, std::size_t end, Index* slots) {
      x.for_key_batches(begin, end, team.cpu(), [&](std::size_t first, std::size_t size, Key* xs) {
        KeyBatch ys;
        y.write_keys(first, first + size, ys.data(), team.cpu());
        visit(first, size, xs, ys.data(), slots);
      });
    };
  };
  const auto count = [&](std::size_t first, std::size_t size, Key* xs, Key* ys, Index* sizes) {
    finder.find(xs, ys, item_id(shard, first), size, &columns[first]);
    for (std::size_t i = 0; i < size; ++i) ++sizes[columns[first + i]];
  };
  Scatter scatter(n, lines.size() + 1, team, in_batches(count));

  const Index* const begins = scatter.begins().data();
  Buffer<Key> keys = scatter_buffer<Key>(2 * n, team);
  const auto move = [&](std::size_t first, std::size_t size, Key* xs, Key* ys, Index* next) {
    for (std::size_t i = 0; i < size; ++i) {
      const std::size_t column = columns[first + i];
      Key* const slot = keys.data() + next[column]++;
      prefetch_after(slot + begins[column]);
      prefetch_after(slot + begins[column + 1]);
      slot[begins[column]] = xs[i];
      slot[begins[column + 1]] = ys[i];
    }
  };
  scatter.for_chunks(team, in_batches(move));
  constexpr std::size_t kItemBytes = 2 * sizeof(Key);
  std::vector<Slice> slices;
  for (std::size_t column = 0; column < paths.size(); ++column) {
    Slice slice{paths[column], 0, begins[column + 1] - begins[column]};
    if (slice.size > 0) {
      File file(slice.path, File::kAppend, team);
      slice.first = file.offset() / kItemBytes;
      file.write(keys.data() + 2 * std::size_t{begins[column]}, slice.size * kItemBytes);
      file.close();
    }
    slices.push_back(slice);
  }
  return slices;
}

}  // namespace weightedtau
