// Every item gets a slot, first in its bucket and then in the sorted order. For the scores 7, 2, 9,
// 7 and two buckets:
//
//   1. deal()          slots hold 7 9 7 | 2, and the items went to the slots 0, 3, 1, 2
//   2. sort_buckets()  the order is 9 7 7 | 2, with a tie at the positions 1 and 2
//   3. LabelFinder     gives each slot its label, 3 0 3 | 6, and hands those back: 3, 6, 0, 3
//      LabelCarrier    instead deals a label with each key, and leaves them in the sorted order
#include "sort/sort.h"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/scatter.h"
#include "base/simd.h"
#include "base/team.h"
#include "sort/bucket_map.h"
#include "sort/bucket_sort.h"
#include "sort/keys.h"
#include "sort/ties.h"

namespace weightedtau {
namespace {

// Up to this many items are sorted as one bucket, which about fits the L2 cache.
constexpr std::size_t kLargestUnpartitioned = std::size_t{1} << 17;

// A larger bucket would miss the cache and delay an interrupt, so it is partitioned again.
constexpr std::size_t kLargestBucket = std::size_t{1} << 18;

// The working memory, which the two sorts of a pair use in turn.
struct Slots {
  Slots(std::size_t n, const Team& team)
      : keys(scatter_buffer<Key>(n, team)), labels(scatter_buffer<Label>(n, team)) {}

  Buffer<Key> keys;
  Buffer<Label> labels;
  std::atomic<bool> saw_missing{false};
};

// Where a sort works: from the `first` slot on. Within a large bucket the keys' range is known.
struct Region {
  std::size_t first = 0;
  std::optional<KeyRange> range{};
};

// Moves each key to its bucket, and calls dealt(item, slot). Returns the first slot of each bucket,
// and then the end.
template <class Dealt>
std::vector<Index> deal(const Scores& scores, Region region, Key* keys, const Team& team,
                        Dealt dealt) {
  const BucketMap map(scores, region.range);
  const auto count = [&](std::size_t begin, std::size_t end, Index* sizes) {
    map.classify(scores, begin, end, team.cpu(),
                 [=](std::size_t, Key, std::size_t bucket) { ++sizes[bucket]; });
  };
  Scatter scatter(scores.size, map.buckets(), team, count, region.first);
  scatter.for_chunks(team, [&](std::size_t begin, std::size_t end, Index* next) {
    map.classify(scores, begin, end, team.cpu(),
                 [=](std::size_t item, Key key, std::size_t bucket) {
                   const Index slot = next[bucket]++;
                   prefetch_after(keys + slot);
                   keys[slot] = key;
                   dealt(item, slot);
                 });
  });
  return scatter.begins();
}

// Sorts a bucket that fits the cache, and leaves its order to finish(sorted, ties).
template <class Finish>
Runs sort_in_cache(Slots& slots, Run bucket, const Team& team, const Finish& finish) {
  const std::size_t n = bucket.size();
  const Key* const keys = slots.keys.data() + bucket.begin;
  BucketSorter sorted(n, team);
  Runs ties;
  sorted.sort(keys, n, bucket.begin, ties);
  if (n > 0 && keys[sorted.item(n - 1)] == kMissingKey) slots.saw_missing = true;
  finish(sorted, ties);
  return ties;
}

KeyRange find_range(const Key* keys, std::size_t n, const Team& team) {
  Buffer<Key> ends(2 * count_blocks(n));
  team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
    store(&ends[2 * (begin / kBlock)], range_of(keys + begin, end - begin, team.cpu()));
  });
  return range_of(ends.data(), ends.size(), team.cpu());
}

// Threads share out the small buckets, and then work together on each large one.
template <class Sorter>
Runs sort_buckets(Sorter& sorter, Slots& slots, const std::vector<Index>& begins,
                  const Team& team) {
  const std::size_t buckets = begins.size() - 1;
  const auto bucket_at = [&](std::size_t b) { return Run{begins[b], begins[b + 1]}; };
  std::vector<Runs> ties(buckets);
  team.run(buckets, begins.back() - begins.front(), [&](std::size_t b) {
    if (bucket_at(b).size() <= kLargestBucket) ties[b] = sorter.sort_small(bucket_at(b));
  });
  std::size_t count = 0;
  for (std::size_t b = 0; b < buckets; ++b) {
    const Run bucket = bucket_at(b);
    if (bucket.size() > kLargestBucket) {
      const KeyRange range = find_range(&slots.keys[bucket.begin], bucket.size(), team);
      if (range.high == kMissingKey) slots.saw_missing = true;
      ties[b] = sorter.sort_large(bucket, range);
    }
    count += ties[b].size();
  }
  Runs all;
  all.reserve(count);
  for (Runs& part : ties) {
    all.insert(all.end(), part.begin(), part.end());
    part = Runs();
  }
  return all;
}

// Finds the label of each item.
class LabelFinder {
 public:
  LabelFinder(Slots& slots, const Team& team) : slots_(slots), team_(team) {}

  Runs sort(const Scores& scores, Label* label_of_item, Region region = {}) {
    const std::size_t n = scores.size;
    const Label* const label_of_slot = slots_.labels.data();
    if (n <= kLargestUnpartitioned) {
      scores.write_keys(0, n, slots_.keys.data() + region.first, team_.cpu());
      Runs ties = sort_small(make_run(region.first, region.first + n));
      std::copy_n(label_of_slot + region.first, n, label_of_item);
      return ties;
    }
    // Until an item's label is known, its place in the result notes its slot.
    Index* const slot_of_item = label_of_item;
    const std::vector<Index> begins =
        deal(scores, region, slots_.keys.data(), team_,
             [=](std::size_t item, Index slot) { slot_of_item[item] = slot; });
    Runs ties = sort_buckets(*this, slots_, begins, team_);
    team_.for_blocks(n, [=](std::size_t begin, std::size_t end) {
#pragma GCC unroll 4
      for (std::size_t item = begin; item < end; ++item) {
        const Label* const label = label_of_slot + slot_of_item[item];
        prefetch_after(label);
        label_of_item[item] = *label;
      }
    });
    return ties;
  }

  Runs sort_small(Run bucket) {
    const std::size_t first = bucket.begin;
    const std::size_t n = bucket.size();
    Label* const labels = slots_.labels.data() + first;
    return sort_in_cache(slots_, bucket, team_, [=](const BucketSorter& sorted, const Runs& ties) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < n; ++i) labels[sorted.item(i)] = make_label(first + i, false);
      for (const Run tie : ties) {
        for (std::size_t i = tie.begin - first; i < tie.end - first; ++i)
          labels[sorted.item(i)] = make_label(tie.begin, true);
      }
    });
  }

  Runs sort_large(Run bucket, KeyRange range) {
    const std::size_t n = bucket.size();
    Label* const in_slots = &slots_.labels[bucket.begin];
    if (range.low == range.high) {
      fill_all(in_slots, n, make_label(bucket.begin, true), team_);
      return {bucket};
    }
    const Buffer<Key> keys = copy_of(&slots_.keys[bucket.begin], n, team_);
    Buffer<Label> labels(n);
    Runs ties = sort(Scores::of_keys(keys.data(), n), labels.data(), {bucket.begin, range});
    copy_all(labels.data(), n, in_slots, team_);
    return ties;
  }

 private:
  Slots& slots_;
  const Team& team_;
};

// Leaves given labels in the slots, in the order of the scores and then of the labels. The keys
// follow only if they are to be kept.
class LabelCarrier {
 public:
  LabelCarrier(Slots& slots, bool keeps_keys, const Team& team)
      : slots_(slots), keeps_keys_(keeps_keys), team_(team) {}

  Runs sort(const Scores& scores, const Label* label_of_item, Region region = {}) {
    const std::size_t n = scores.size;
    Label* const label_of_slot = slots_.labels.data();
    if (n <= kLargestUnpartitioned) {
      scores.write_keys(0, n, slots_.keys.data() + region.first, team_.cpu());
      std::copy_n(label_of_item, n, label_of_slot + region.first);
      return sort_small(make_run(region.first, region.first + n));
    }
    const std::vector<Index> begins =
        deal(scores, region, slots_.keys.data(), team_, [=](std::size_t item, Index slot) {
          prefetch_after(label_of_slot + slot);
          label_of_slot[slot] = label_of_item[item];
        });
    return sort_buckets(*this, slots_, begins, team_);
  }

  Runs sort_small(Run bucket) {
    const std::size_t first = bucket.begin;
    Label* const labels = slots_.labels.data() + first;
    return sort_in_cache(slots_, bucket, team_, [&](BucketSorter& sorted, const Runs& ties) {
      for (const Run tie : ties) sorted.break_tie(labels, tie.begin - first, tie.end - first);
      sorted.arrange(labels, bucket.size());
      if (keeps_keys_) sorted.arrange(slots_.keys.data() + first, bucket.size());
    });
  }

  Runs sort_large(Run bucket, KeyRange range) {
    const std::size_t n = bucket.size();
    Key* const in_slots = &slots_.keys[bucket.begin];
    const Buffer<Label> labels = copy_of(&slots_.labels[bucket.begin], n, team_);
    if (range.low != range.high) {
      const Buffer<Key> keys = copy_of(in_slots, n, team_);
      return sort(Scores::of_keys(keys.data(), n), labels.data(), {bucket.begin, range});
    }
    // The labels break this one large tie, so they take the place of its keys.
    copy_all(labels.data(), n, in_slots, team_);
    const KeyRange of_labels = find_range(in_slots, n, team_);
    if (of_labels.low != of_labels.high)
      sort({labels.data(), n, Scores::Type::label}, labels.data(), {bucket.begin, of_labels});
    if (keeps_keys_) fill_all(in_slots, n, range.low, team_);
    return {bucket};
  }

 private:
  Slots& slots_;
  const bool keeps_keys_;
  const Team& team_;
};

}  // namespace

Column label_scores(const Scores& scores, const Team& team) {
  Buffer<Label> labels(scores.size);
  Slots slots(scores.size, team);
  Runs ties = LabelFinder(slots, team).sort(scores, labels.data());
  return {std::move(labels), std::move(ties), slots.saw_missing};
}

Buffer<Label> sort_labels_by(const Scores& scores, Buffer<Label> labels, Runs& ties,
                             const Team& team) {
  Slots slots(scores.size, team);
  ties = LabelCarrier(slots, false, team).sort(scores, labels.data());
  return std::move(slots.labels);
}

Pairing sort_pair(const Scores& x, const Scores& y, const Team& team, bool keep_keys) {
  Pairing sorted;
  Buffer<Label> x_labels(x.size);
  Slots slots(x.size, team);
  sorted.ties[kX] = LabelFinder(slots, team).sort(x, x_labels.data());
  sorted.ties[kY] = LabelCarrier(slots, keep_keys, team).sort(y, x_labels.data());
  sorted.has_missing = slots.saw_missing;
  sorted.x_labels = std::move(slots.labels);
  if (keep_keys) sorted.y_keys = std::move(slots.keys);
  return sorted;
}

}  // namespace weightedtau
