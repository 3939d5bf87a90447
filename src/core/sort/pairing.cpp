#include "sort/pairing.h"

#include "base/buffer_fill.h"
#include "base/jobs.h"

namespace weightedtau {
namespace {

// A counting sort: calls place(i, position) for each label_at(i), keeping ties in order.
template <class LabelAt, class Place>
void place_by_label(const Column& column, const Team& team, LabelAt label_at, Place place) {
  const std::size_t n = column.size();
  if (column.ties.empty()) {
    return team.for_each(n, [=](std::size_t i) { place(i, first_position(label_at(i))); });
  }
  Buffer<Index> taken = zeroed_buffer<Index>(n, team);
  team.for_each_in_order(n, [=, taken = taken.data()](std::size_t i) {
    const Index first = first_position(label_at(i));
    place(i, first + taken[first]++);
  });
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
  Pairing pairing{scatter_buffer<Label>(n, team), {x.ties, y.ties}, x.has_missing || y.has_missing};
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

Pairing pair_scores(const Scores& x, const Scores& y, bool with_items, const Team& team) {
  if (!with_items) return sort_pair(x, y, team);
  std::array<Column, 2> columns;
  for_each_job(2, x.size, kVisitsToSort, team, [&](std::size_t axis, const Team& inner) {
    columns[axis] = label_scores(axis == kX ? x : y, inner);
  });
  return pair_columns(columns[kX], columns[kY], true, team);
}

}  // namespace weightedtau
