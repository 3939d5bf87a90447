#include "statistics/ranked_lists.h"

#include <algorithm>
#include <cstddef>
#include <functional>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/jobs.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/pairing.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/groups.h"

namespace weightedtau {

RankedLists::RankedLists(const ListEntries& entries, const Team& team)
    : width_(entries.width),
      lists_(collect_groups(entries.list, entries.scores.size, entries.groups * width_, team)),
      levels_(entries.scores.size),
      has_ties_(lists_.count()),
      items_in_group_(entries.groups) {
  for (std::size_t list = 0; list < lists_.count(); ++list)
    longest_ = std::max(longest_, lists_.size(list));
  for_each_job(
      lists_.count(), longest_, kVisitsToSort, team,
      [&](std::size_t list, const Team& inner) { sort_list(list, entries.scores, inner); });
  number_items(entries, team);
}

RankedList RankedLists::at(std::size_t group, std::size_t column) const {
  const std::size_t list = group * width_ + column;
  const Index start = lists_.starts[list];
  return {lists_.rows.data() + start, has_ties_[list] != 0 ? levels_.data() + start : nullptr,
          static_cast<Index>(lists_.size(list))};
}

void RankedLists::sort_list(std::size_t list, const Scores& scores, const Team& team) {
  const std::size_t n = lists_.size(list);
  if (n < 2) return;
  Index* const rows = lists_.rows.data() + lists_.starts[list];
  Buffer<Key> keys(n);
  scores.gather_keys(rows, n, keys.data(), team.cpu());
  // A file of lists usually has them in order already.
  const Key* const first = keys.data();
  if (std::adjacent_find(first, first + n, std::greater_equal<>()) == first + n) return;

  const Column column = label_scores(Scores::of_keys(first, n), team);
  const Buffer<Index> sorted = gather<Index>(rows, items_in_order(column, team).data(), n, team);
  std::copy_n(sorted.data(), n, rows);
  if (column.ties.empty()) return;
  has_ties_[list] = 1;
  Run* const levels = levels_.data() + lists_.starts[list];
  for (Index i = 0; i < n; ++i) levels[i] = {i, i + 1};
  for (const Run tie : column.ties) std::fill(levels + tie.begin, levels + tie.end, tie);
}

// Small numbers let a pair look its items up within the cache.
void RankedLists::number_items(const ListEntries& entries, const Team& team) {
  struct Seen {
    Index lists;  // up to the last one that had the item
    Index number;
  };
  Buffer<Seen> seen = zeroed_buffer<Seen>(entries.items, team);
  team.for_each_in_order(lists_.count(), [&](std::size_t list) {
    const std::size_t group = list / width_;
    Index count = items_in_group_[group];
    for (Index i = lists_.starts[list]; i < lists_.starts[list + 1]; ++i) {
      if (i % kBlock == kBlock - 1) team.checkpoint();
      Index& row = lists_.rows[i];
      Seen& item = seen[entries.item[row]];
      if (item.lists == list + 1 && !repeated_) repeated_ = row;
      if (item.lists <= group * width_) item.number = count++;
      item.lists = list + 1;
      row = item.number;
    }
    items_in_group_[group] = count;
  });
}

}  // namespace weightedtau
