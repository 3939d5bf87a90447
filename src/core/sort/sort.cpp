#include "sort/sort.h"

#include <algorithm>
#include <atomic>
#include <optional>
#include <utility>
#include <vector>

#include "base/scatter.h"
#include "sort/bucket_map.h"
#include "sort/bucket_sort.h"

namespace weightedtau {
namespace {

// Up to this many items are sorted as one bucket, which about fits the L2 cache.
constexpr std::size_t kLargestUnpartitioned = std::size_t{1} << 17;

// A larger bucket would miss the cache and delay an interrupt, so it is partitioned again.
constexpr std::size_t kLargestBucket = std::size_t{1} << 18;

// Every item has a slot, first in its bucket and then in the sorted order. Beside its key the slot
// holds a label: the one to be found for the item, or the one that came with it.
class Sorter {
 public:
  enum class Goal { find_labels, carry_labels, carry_labels_and_keys };

  Sorter(std::size_t n, Goal goal, const Team& team)
      : goal_(goal),
        team_(team),
        keys_(scatter_buffer<Key>(n, team)),
        labels_(scatter_buffer<Label>(n, team)) {}

  // Sorts into the slots from `offset` on. `by_item` receives or supplies the labels.
  Runs sort(const Scores& scores, Label* by_item, std::size_t offset = 0,
            std::optional<KeyRange> range = std::nullopt) {
    const std::size_t n = scores.size;
    if (n <= kLargestUnpartitioned) return sort_small(scores, by_item, offset);
    const std::vector<Index> begins = deal(scores, by_item, offset, range);
    Runs ties = sort_buckets(begins);
    if (goal_ == Goal::find_labels) {
      team_.for_blocks(n, [by_item, labels = labels_.data()](std::size_t begin, std::size_t end) {
#pragma GCC unroll 4
        for (std::size_t i = begin; i < end; ++i) {
          prefetch_after(labels + by_item[i]);
          by_item[i] = labels[by_item[i]];
        }
      });
    }
    return ties;
  }

  void set_goal(Goal goal) { goal_ = goal; }
  bool saw_missing() const { return saw_missing_; }
  Buffer<Key> take_keys() { return std::move(keys_); }
  Buffer<Label> take_labels() { return std::move(labels_); }

 private:
  Runs sort_small(const Scores& scores, Label* by_item, std::size_t offset) {
    const std::size_t n = scores.size;
    scores.write_keys(0, n, keys_.data() + offset, team_.cpu());
    if (goal_ != Goal::find_labels) std::copy_n(by_item, n, labels_.data() + offset);
    BucketSorter sorter(n, team_);
    Runs ties = sort_bucket(sorter, offset, offset + n);
    if (goal_ == Goal::find_labels) std::copy_n(labels_.data() + offset, n, by_item);
    return ties;
  }

  // Returns the first slot of each bucket. When labels are to be found, `by_item` notes the slots.
  std::vector<Index> deal(const Scores& scores, Label* by_item, std::size_t offset,
                          std::optional<KeyRange> range) {
    const BucketMap map(scores, range);
    const auto count = [&](std::size_t begin, std::size_t end, Index* sizes) {
      map.classify(scores, begin, end, team_.cpu(),
                   [=](std::size_t, Key, std::size_t bucket) { ++sizes[bucket]; });
    };
    Scatter scatter(scores.size, map.buckets(), team_, count, offset);
    Key* const keys = keys_.data();
    Label* const labels = labels_.data();
    const auto move_items = [&](auto move_label) {
      scatter.for_chunks(team_, [&](std::size_t begin, std::size_t end, Index* next) {
        map.classify(scores, begin, end, team_.cpu(),
                     [=](std::size_t item, Key key, std::size_t bucket) {
                       const Index slot = next[bucket]++;
                       prefetch_after(keys + slot);
                       keys[slot] = key;
                       move_label(item, slot);
                     });
      });
    };
    if (goal_ == Goal::find_labels) {
      move_items([=](std::size_t item, Index slot) { by_item[item] = slot; });
    } else {
      move_items([=](std::size_t item, Index slot) {
        prefetch_after(labels + slot);
        labels[slot] = by_item[item];
      });
    }
    return scatter.begins();
  }

  Runs sort_buckets(const std::vector<Index>& begins) {
    const std::size_t buckets = begins.size() - 1;
    std::vector<Runs> ties(buckets);
    const auto is_large = [&](std::size_t b) { return begins[b + 1] - begins[b] > kLargestBucket; };
    team_.run(buckets, begins.back() - begins.front(), [&](std::size_t b) {
      if (is_large(b)) return;
      BucketSorter sorter(begins[b + 1] - begins[b], team_);
      ties[b] = sort_bucket(sorter, begins[b], begins[b + 1]);
    });
    std::size_t count = 0;
    for (std::size_t b = 0; b < buckets; ++b) {
      if (is_large(b)) ties[b] = sort_large_bucket(begins[b], begins[b + 1]);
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

  Runs sort_bucket(BucketSorter& sorter, std::size_t begin, std::size_t end) {
    const std::size_t n = end - begin;
    Key* const keys = keys_.data() + begin;
    Label* const labels = labels_.data() + begin;
    Runs ties;
    sorter.sort(keys, n, begin, ties);
    if (n > 0 && keys[sorter.item(n - 1)] == kMissingKey) saw_missing_ = true;

    if (goal_ == Goal::find_labels) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < n; ++i) labels[sorter.item(i)] = make_label(begin + i, false);
      for (const Run run : ties) {
        for (std::size_t i = run.begin - begin; i < run.end - begin; ++i) {
          labels[sorter.item(i)] = make_label(run.begin, true);
        }
      }
      return ties;
    }
    for (const Run run : ties) sorter.break_tie(labels, run.begin - begin, run.end - begin);
    sorter.arrange(labels, n);
    if (goal_ == Goal::carry_labels_and_keys) sorter.arrange(keys, n);
    return ties;
  }

  Runs sort_large_bucket(std::size_t begin, std::size_t end) {
    const std::size_t n = end - begin;
    const KeyRange range = find_range(keys_.data() + begin, n);
    if (range.high == kMissingKey) saw_missing_ = true;
    if (range.low == range.high) {
      finish_large_tie(begin, end);
      return {make_run(begin, end)};
    }
    const Buffer<Key> keys = copy_of(keys_.data() + begin, n, team_);
    Buffer<Label> labels =
        goal_ == Goal::find_labels ? Buffer<Label>(n) : copy_of(labels_.data() + begin, n, team_);
    Runs ties = sort(Scores::of_keys(keys.data(), n), labels.data(), begin, range);
    if (goal_ == Goal::find_labels) copy_all(labels.data(), n, &labels_[begin], team_);
    return ties;
  }

  void finish_large_tie(std::size_t begin, std::size_t end) {
    const std::size_t n = end - begin;
    if (goal_ == Goal::find_labels)
      return fill_all(&labels_[begin], n, make_label(begin, true), team_);

    // The carried labels break the tie: they become the keys.
    const Key key = keys_[begin];
    Buffer<Label> labels = copy_of(labels_.data() + begin, n, team_);
    copy_all(&labels_[begin], n, &keys_[begin], team_);
    const KeyRange range = find_range(keys_.data() + begin, n);
    const Scores as_keys{labels.data(), n, Scores::Type::label};
    if (range.low != range.high) sort(as_keys, labels.data(), begin, range);
    if (goal_ == Goal::carry_labels_and_keys) fill_all(&keys_[begin], n, key, team_);
  }

  KeyRange find_range(const Key* keys, std::size_t n) const {
    Buffer<Key> ends(2 * count_blocks(n));
    team_.for_blocks(n, [&](std::size_t begin, std::size_t end) {
      store(&ends[2 * (begin / kBlock)], range_of(keys + begin, end - begin, team_.cpu()));
    });
    return range_of(ends.data(), ends.size(), team_.cpu());
  }

  Goal goal_;
  const Team& team_;
  Buffer<Key> keys_;
  Buffer<Label> labels_;
  std::atomic<bool> saw_missing_{false};
};

}  // namespace

Column label_scores(const Scores& scores, const Team& team) {
  Buffer<Label> labels(scores.size);
  Sorter sorter(scores.size, Sorter::Goal::find_labels, team);
  Runs ties = sorter.sort(scores, labels.data());
  return {std::move(labels), std::move(ties), sorter.saw_missing()};
}

Buffer<Label> sort_labels_by(const Scores& scores, Buffer<Label> labels, Runs& ties,
                             const Team& team) {
  Sorter sorter(scores.size, Sorter::Goal::carry_labels, team);
  ties = sorter.sort(scores, labels.data());
  return sorter.take_labels();
}

Pairing sort_pair(const Scores& x, const Scores& y, const Team& team, bool keep_keys) {
  Pairing sorted;
  Buffer<Label> labels(x.size);
  Sorter sorter(x.size, Sorter::Goal::find_labels, team);
  sorted.ties[kX] = sorter.sort(x, labels.data());
  sorter.set_goal(keep_keys ? Sorter::Goal::carry_labels_and_keys : Sorter::Goal::carry_labels);
  sorted.ties[kY] = sorter.sort(y, labels.data());
  sorted.has_missing = sorter.saw_missing();
  sorted.x_labels = sorter.take_labels();
  if (keep_keys) sorted.y_keys = sorter.take_keys();
  return sorted;
}

}  // namespace weightedtau
