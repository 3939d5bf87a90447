// A label already says where its item belongs, so this is a counting sort without the counting.
// Only tied items need more: they share their first position, and take the following ones in turn.
#include "sort/pairing.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/jobs.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "sort/ties.h"

namespace weightedtau {
namespace {

// Calls place(item, position) for each item. Untied items go straight there, on all threads. The
// few tied ones are sorted by their label in `then_by`, if that is not null, and then by item.
template <class Place>
void place_around_few_ties(const Column& column, const Label* then_by, const Team& team,
                           Place place) {
  const Label* const labels = column.labels.data();
  if (column.ties.empty()) {
    return team.for_each(column.size(),
                         [=](std::size_t item) { place(item, first_position(labels[item])); });
  }
  // 1. Place the untied items, and set the others aside in their ties' stretches of a list.
  const Runs& ties = column.ties;
  std::vector<std::atomic<Index>> next(ties.size());
  Index tied_items = 0;
  for (std::size_t i = 0; i < ties.size(); ++i) {
    next[i].store(tied_items, std::memory_order_relaxed);
    tied_items += ties[i].size();
  }
  Buffer<std::uint64_t> aside(tied_items);
  const auto set_aside = [&](std::size_t item) __attribute__((noinline)) {
    const std::size_t tie = run_reaching(ties, first_position(labels[item])) - ties.begin();
    aside[next[tie]++] = std::uint64_t{then_by != nullptr ? then_by[item] : 0} << 32 | item;
  };
  team.for_each(column.size(), [=, &set_aside](std::size_t item) {
    if (__builtin_expect(is_tied(labels[item]), 0)) return set_aside(item);
    place(item, first_position(labels[item]));
  });

  // 2. Sort each tie, and place it.
  std::uint64_t* members = aside.data();
  for (const Run tie : ties) {
    std::sort(members, members + tie.size());
    for (Index position = tie.begin; position < tie.end; ++position)
      place(static_cast<Index>(*members++), position);
  }
}

// The same for any ties, which keep the order of item_at(0), item_at(1), ...
template <class ItemAt, class Place>
void place_in_turn(const Column& column, const Team& team, ItemAt item_at, Place place) {
  Buffer<Index> taken = zeroed_buffer<Index>(column.size(), team);
  team.for_each_in_order(column.size(),
                         [=, labels = column.labels.data(), taken = taken.data()](std::size_t i) {
                           const Index item = item_at(i);
                           const Index first = first_position(labels[item]);
                           place(item, first + taken[first]++);
                         });
}

}  // namespace

Buffer<Index> items_in_order(const Column& column, const Team& team) {
  Buffer<Index> items = scatter_buffer<Index>(column.size(), team);
  const auto place = [items = items.data()](Index item, Index position) { items[position] = item; };
  if (has_few_ties(column.ties, column.size(), team)) {
    place_around_few_ties(column, nullptr, team, place);
  } else {
    place_in_turn(
        column, team, [](std::size_t item) { return item; }, place);
  }
  return items;
}

Pairing pair_columns(const Column& x, const Column& y, bool with_items, const Team& team) {
  const std::size_t n = x.size();
  Pairing pairing{scatter_buffer<Label>(n, team), {x.ties, y.ties}, x.has_missing || y.has_missing};
  if (with_items) pairing.items = scatter_buffer<Index>(n, team);
  const auto place = [with_items, from = x.labels.data(), to = pairing.x_labels.data(),
                      items = pairing.items.data()](Index item, Index q) {
    to[q] = from[item];
    if (with_items) items[q] = item;
  };
  if (has_few_ties(y.ties, n, team)) {
    place_around_few_ties(y, x.labels.data(), team, place);
    return pairing;
  }
  // Taken in the order of x, the items of a tie of y end up in that order.
  const Buffer<Index> found = x.items.empty() ? items_in_order(x, team) : Buffer<Index>();
  const Index* const by_x = (x.items.empty() ? found : x.items).data();
  place_in_turn(
      y, team, [by_x](std::size_t p) { return by_x[p]; }, place);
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
