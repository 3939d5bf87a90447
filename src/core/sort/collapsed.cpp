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
