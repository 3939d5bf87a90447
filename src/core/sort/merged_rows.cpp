#include "sort/merged_rows.h"

#include <algorithm>
#include <utility>

#include "base/jobs.h"
#include "sort/distinct_rows.h"
#include "sort/sort.h"

namespace weightedtau {
namespace {

// More distinct rows than this would outgrow the cache, and need much memory.
constexpr std::size_t kMostRows = std::size_t{1} << 18;

MergedColumn merge_column(const Scores& scores, const std::vector<Index>& sizes, const Team& team) {
  const std::size_t n = sizes.size();
  Column labelled = label_scores(scores, team);
  const Buffer<Index> rows = items_in_order(labelled, team);
  MergedColumn column{Buffer<MergedColumn::Row>(n),
                      std::move(labelled.labels),
                      Buffer<MergedColumn::Group>(n + 1),
                      0,
                      {},
                      labelled.has_missing};
  // Each row writes the start of the next group, and only the first of a group moves on from it.
  Index count = 0;
  Index items = 0;
  for (Index position = 0; position < n; ++position) {
    const Index row = rows[position];
    column.groups[count] = {position, items};
    count += first_position(column.group_of_row[row]) == position ? 1 : 0;
    column.group_of_row[row] = count - 1;
    column.sorted[position] = {row, sizes[row], count - 1};
    items += sizes[row];
  }
  column.groups[count] = {static_cast<Index>(n), items};
  column.count = count;
  Buffer<Run> ties(count + 1);
  std::size_t tied = 0;
  for (Index group = 0; group < count; ++group) {
    ties[tied] = column.items_of(group);
    tied += ties[tied].size() > 1 ? 1 : 0;
  }
  column.ties.assign(ties.data(), ties.data() + tied);
  return column;
}

}  // namespace

std::optional<std::vector<MergedColumn>> merge_rows(const std::vector<Scores>& columns,
                                                    std::size_t pairs, const Team& team) {
  // The more pairs share the cost of merging, the less it has to save.
  const std::size_t n = columns[0].size;
  const bool shared = pairs >= columns.size();
  if (n < kLeastMergedItems || !looks_repetitive(columns, shared ? 0.97 : 0.6, team))
    return std::nullopt;
  std::optional<DistinctRows> distinct =
      find_distinct_rows(columns, std::min(kMostRows, n / (shared ? 2 : 4)), team);
  if (!distinct) return std::nullopt;

  std::vector<MergedColumn> merged(columns.size());
  for_each_job(
      columns.size(), distinct->sizes.size(), 4, team, [&](std::size_t j, const Team& inner) {
        Buffer<Key> keys;
        merged[j] = merge_column(view_rows({columns[j]}, distinct->firsts, keys, team.cpu())[0],
                                 distinct->sizes, inner);
      });
  return merged;
}

MergedPairing pair_merged(const MergedColumn& x, const MergedColumn& y) {
  const std::size_t n = x.sorted.size();
  MergedPairing pairing{{&x, &y}, Buffer<MergedPairing::Row>(n)};
  Buffer<Index> next(y.count);
  for (std::size_t group = 0; group < y.count; ++group) next[group] = y.groups[group].first_row;
  // Taken in the order of x, the rows of a group of y end up in that order. The places are found
  // a batch ahead, so that no store waits for another's line.
  for (std::size_t begin = 0; begin < n; begin += 64) {
    const MergedColumn::Row* const rows = &x.sorted[begin];
    const std::size_t count = std::min<std::size_t>(64, n - begin);
    std::array<Index, 64> groups;
    std::array<Index, 64> places;
    for (std::size_t i = 0; i < count; ++i) {
      groups[i] = y.group_of_row[rows[i].row];
      __builtin_prefetch(&next[groups[i]]);
    }
    for (std::size_t i = 0; i < count; ++i) {
      places[i] = next[groups[i]]++;
      __builtin_prefetch(&pairing.rows[places[i]]);
    }
    for (std::size_t i = 0; i < count; ++i)
      pairing.rows[places[i]] = {{rows[i].group, groups[i]}, rows[i].size};
  }
  return pairing;
}

Pairing unmerge(const MergedPairing& merged, const Team& team) {
  const MergedColumn& x = *merged.columns[kX];
  Pairing pairing{Buffer<Label>(merged.items()), {x.ties, merged.columns[kY]->ties}, {}};
  Label* labels = pairing.x_labels.data();
  for (std::size_t i = 0; i < merged.rows.size(); ++i) {
    const Run tie = x.items_of(merged.rows[i].groups[kX]);
    team.for_blocks_in_order(merged.rows[i].size, [&](std::size_t begin, std::size_t end) {
      labels = std::fill_n(labels, end - begin, make_label(tie.begin, tie.size() > 1));
    });
  }
  return pairing;
}

}  // namespace weightedtau
