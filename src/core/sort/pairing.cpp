#include "sort/pairing.h"

#include <algorithm>
#include <utility>

#include "base/bitmap.h"
#include "base/buffer_fill.h"
#include "base/jobs.h"
#include "sort/distinct_rows.h"

namespace weightedtau {
namespace {

// A counting sort: calls place(i, position) for each label_at(i), keeping ties in order.
template <class LabelAt, class Place>
void place_by_label(const Column& column, const Team& team, LabelAt label_at, Place place) {
  const std::size_t n = column.size();
  if (column.ties.empty()) {
    team.for_blocks(n, [=](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) place(i, first_position(label_at(i)));
    });
    return;
  }
  Buffer<Index> taken = zeroed_buffer<Index>(n, team);
  team.for_blocks_in_order(n, [=, taken = taken.data()](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const Index first = first_position(label_at(i));
      place(i, first + taken[first]++);
    }
  });
}

// As pair_columns(), which would walk the items in the order of x on one thread.
Pairing pair_over_small_ties(const Column& x, const Column& y, const Team& team) {
  const std::size_t n = x.size();
  Pairing pairing{scatter_buffer<Label>(n, team), {x.ties, y.ties}, {}};
  Label* const to = pairing.x_labels.data();
  Bitmap tied(count_blocks(n, 64));
  team.for_blocks(
      n, [&, from = x.labels.data(), labels = y.labels.data()](std::size_t begin, std::size_t end) {
        write_bits(tied, begin, end, [=](std::size_t item) { return is_tied(labels[item]); });
        for (std::size_t item = begin; item < end; ++item) {
          if (!is_tied(labels[item])) to[first_position(labels[item])] = from[item];
        }
      });
  TieCursors cursors(y.ties, n, team);
  for_each_bit(tied, 0, n, [&](Index item) {
    to[cursors.take(first_position(y.labels[item]), 1).begin] = x.labels[item];
  });
  team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
    for_each_run(y.ties, begin, end, [=](Run run, std::size_t from, std::size_t) {
      if (from == run.begin) std::sort(to + run.begin, to + run.end);
    });
  });
  return pairing;
}

}  // namespace

Buffer<Index> items_in_order(const Column& column, const Team& team) {
  Buffer<Index> items = scatter_buffer<Index>(column.size(), team);
  place_by_label(
      column, team, [labels = column.labels.data()](std::size_t item) { return labels[item]; },
      [items = items.data()](std::size_t item, Index position) { items[position] = item; });
  return items;
}

Pairing pair_columns(const Column& x, const Column& y, bool with_items, const Team& team) {
  const std::size_t n = x.size();
  Pairing pairing{scatter_buffer<Label>(n, team), {x.ties, y.ties}, {}};
  if (with_items) pairing.items = scatter_buffer<Index>(n, team);
  const auto place_items = [&](auto item_at) {
    place_by_label(
        y, team, [=, labels = y.labels.data()](std::size_t i) { return labels[item_at(i)]; },
        [=, from = x.labels.data(), to = pairing.x_labels.data(), items = pairing.items.data()](
            std::size_t i, Index q) {
          const Index item = item_at(i);
          to[q] = from[item];
          if (with_items) items[q] = item;
        });
  };
  if (y.ties.empty()) {
    place_items([](std::size_t item) { return static_cast<Index>(item); });
    return pairing;
  }
  // Taken in the order of x, the items of a tie of y end up in that order.
  const Buffer<Index> found = x.items.empty() ? items_in_order(x, team) : Buffer<Index>();
  place_items(
      [by_x = (x.items.empty() ? found : x.items).data()](std::size_t p) { return by_x[p]; });
  return pairing;
}

Pairing pair_scores(const Scores& x, const Scores& y, bool with_items, bool& has_missing,
                    const Team& team) {
  // A vector each keeps two threads apart, in their own caches. It takes twice the memory, though,
  // and large ties of y are better broken while sorting.
  const bool one_each = team.threads() > 1 && x.size >= 2 * kBlock &&
                        x.size <= kLargestSoloJob * 2 / team.threads() &&
                        !looks_repetitive({y}, 0.999, team);
  if (with_items || one_each) {
    std::array<Column, 2> columns;
    for_each_job(2, x.size, 4, team, [&](std::size_t axis, const Team& inner) {
      columns[axis] = label_scores(axis == kX ? x : y, inner);
    });
    has_missing = columns[kX].has_missing || columns[kY].has_missing;
    return with_items || columns[kY].ties.empty()
               ? pair_columns(columns[kX], columns[kY], with_items, team)
               : pair_over_small_ties(columns[kX], columns[kY], team);
  }
  SortedPair sorted = sort_pair(x, y, team);
  has_missing = sorted.has_missing;
  return {std::move(sorted.x_labels), std::move(sorted.ties), {}};
}

}  // namespace weightedtau
