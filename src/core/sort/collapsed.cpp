#include "sort/collapsed.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/jobs.h"
#include "base/team.h"
#include "sort/distinct_rows.h"
#include "sort/keys.h"
#include "sort/pairing.h"
#include "sort/sort.h"
#include "sort/ties.h"

namespace weightedtau {
namespace {

CollapsedColumn collapse_column(const Scores& scores, const std::vector<Index>& sizes,
                                const Team& team) {
  const std::size_t n = sizes.size();
  Column labelled = label_scores(scores, team);
  const Buffer<Index> patterns = items_in_order(labelled, team);
  CollapsedColumn column{Buffer<CollapsedColumn::Pattern>(n), std::move(labelled.labels),
                         Buffer<CollapsedColumn::Level>(n + 1), labelled.has_missing};
  // Each pattern writes the start of the next level, and only the first of a level keeps it.
  Index count = 0;
  Index items = 0;
  for (Index position = 0; position < n; ++position) {
    const Index pattern = patterns[position];
    column.levels[count] = {position, items};
    count += first_position(column.level_of_pattern[pattern]) == position ? 1 : 0;
    column.level_of_pattern[pattern] = count - 1;
    column.sorted[position] = {pattern, sizes[pattern], count - 1};
    items += sizes[pattern];
  }
  column.levels[count] = {static_cast<Index>(n), items};
  column.count = count;
  column.ties.resize(count);
  std::size_t ties = 0;
  for (Index level = 0; level < count; ++level) {
    column.ties[ties] = column.items_of(level);
    ties += column.items_of(level).size() > 1 ? 1 : 0;
  }
  column.ties.resize(ties);
  return column;
}

// Without the patterns.
CollapsedColumn levels_of(const Column& sorted) {
  CollapsedColumn column;
  column.count = sorted.count_levels();
  column.ties = sorted.ties;
  column.levels = Buffer<CollapsedColumn::Level>(column.count + 1);
  CollapsedColumn::Level* level = column.levels.data();
  Index position = 0;
  for (const Run tie : sorted.ties) {
    while (position <= tie.begin) *level++ = {0, position++};
    position = tie.end;
  }
  while (position <= sorted.size()) *level++ = {0, position++};
  return column;
}

}  // namespace

std::optional<std::vector<CollapsedColumn>> collapse_rows(const std::vector<Scores>& columns,
                                                          std::size_t most_patterns,
                                                          const Team& team) {
  std::optional<DistinctRows> distinct = find_distinct_rows(columns, most_patterns, team);
  if (!distinct) return std::nullopt;

  const std::size_t n = distinct->firsts.size();
  std::vector<CollapsedColumn> collapsed(columns.size());
  for_each_job(columns.size(), n, kVisitsToSort, team, [&](std::size_t j, const Team& inner) {
    Buffer<Key> keys;
    const Scores firsts = view_rows({columns[j]}, distinct->firsts.data(), n, keys, inner)[0];
    collapsed[j] = collapse_column(firsts, distinct->sizes, inner);
  });
  return collapsed;
}

CollapsedPairing pair_collapsed(const CollapsedColumn& x, const CollapsedColumn& y) {
  const std::size_t n = x.sorted.size();
  CollapsedPairing pairing{{&x, &y}, Buffer<CollapsedPairing::Pattern>(n)};
  Buffer<Index> next(y.count);
  for (std::size_t level = 0; level < y.count; ++level) next[level] = y.levels[level].first_pattern;
  // Taken in the order of x, the patterns of a level of y end up in that order. Their levels are
  // fetched a batch at a time, so that the misses of the cache overlap.
  std::array<Index, kBatch> y_levels;
  for (std::size_t begin = 0; begin < n; begin += kBatch) {
    const CollapsedColumn::Pattern* const of_x = &x.sorted[begin];
    const std::size_t count = std::min(kBatch, n - begin);
    for (std::size_t i = 0; i < count; ++i) y_levels[i] = y.level_of_pattern[of_x[i].pattern];
    for (std::size_t i = 0; i < count; ++i) {
      __builtin_prefetch(&pairing.patterns[next[y_levels[std::min(i + 16, count - 1)]]]);
      pairing.patterns[next[y_levels[i]]++] = {{of_x[i].level, y_levels[i]}, of_x[i].size};
    }
  }
  return pairing;
}

CollapsedPairing collapse_pair(const Column& x, const Column& y,
                               std::array<CollapsedColumn, 2>& columns, const Team& team) {
  columns = {levels_of(x), levels_of(y)};
  CollapsedColumn::Level* const x_levels = columns[kX].levels.data();
  CollapsedColumn::Level* const y_levels = columns[kY].levels.data();
  const Buffer<Index> found = x.items.empty() ? items_in_order(x, team) : Buffer<Index>();
  const Index* const by_x = (x.items.empty() ? found : x.items).data();

  // 1. Within each level of x, count the items of each level of y. Those go by their first
  // position.
  struct Cell {
    Index size;
    Index level;
  };
  Buffer<Cell> storage(y.size());
  Cell* const cells = storage.data();
  for (Index level = 0; level < columns[kY].count; ++level)
    cells[y_levels[level].first_item] = {0, level};
  Buffer<Index> met(columns[kY].count + 1);
  Buffer<CollapsedPairing::Pattern> in_x_order(
      std::min(x.size(), columns[kX].count * columns[kY].count));
  Index clumps = 0;
  for (Index level = 0; level < columns[kX].count; ++level) {
    x_levels[level].first_pattern = clumps;
    const Run tie = columns[kX].items_of(level);
    Index* last_met = met.data();
    team.for_blocks_in_order(tie.size(), [&](std::size_t begin, std::size_t end) {
      const Label* const labels = y.labels.data();
#pragma GCC unroll 4
      for (const Index* item = by_x + tie.begin + begin; item != by_x + tie.begin + end; ++item) {
        const Index first = *last_met = first_position(labels[*item]);
        last_met += cells[first].size++ == 0 ? 1 : 0;
      }
    });
    for (const Index* first = met.data(); first != last_met; ++first) {
      Cell& cell = cells[*first];
      in_x_order[clumps++] = {{level, cell.level}, std::exchange(cell.size, 0)};
      ++y_levels[cell.level].first_pattern;
    }
  }

  // 2. Deal the clumps out by y, from the back, which leaves each level at its first pattern.
  Index dealt = 0;
  for (Index level = 0; level <= columns[kY].count; ++level)
    dealt = y_levels[level].first_pattern += dealt;
  CollapsedPairing pairing{{&columns[kX], &columns[kY]}, Buffer<CollapsedPairing::Pattern>(clumps)};
  for (Index i = clumps; i-- > 0;)
    pairing.patterns[--y_levels[in_x_order[i].levels[kY]].first_pattern] = in_x_order[i];
  return pairing;
}

Pairing expand(const CollapsedPairing& collapsed, const Team& team) {
  const CollapsedColumn& x = *collapsed.columns[kX];
  Pairing pairing{Buffer<Label>(collapsed.items()), {x.ties, collapsed.columns[kY]->ties}};
  Label* labels = pairing.x_labels.data();
  for (std::size_t i = 0; i < collapsed.patterns.size(); ++i) {
    const Run tie = x.items_of(collapsed.patterns[i].levels[kX]);
    team.for_blocks_in_order(collapsed.patterns[i].size, [&](std::size_t begin, std::size_t end) {
      labels = std::fill_n(labels, end - begin, make_label(tie.begin, tie.size() > 1));
    });
  }
  return pairing;
}

}  // namespace weightedtau
