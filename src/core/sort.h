// Sorts scores: one scatter into cache-sized buckets, then a radix sort in each.
#ifndef WEIGHTEDTAU_CORE_SORT_H
#define WEIGHTEDTAU_CORE_SORT_H

#include <cstddef>

#include "buffer.h"
#include "keys.h"
#include "team.h"
#include "ties.h"

namespace weightedtau {

// All that an index needs to know of a score vector.
struct Column {
  Buffer<Label> labels;  // by item
  Runs ties;
  bool has_missing = false;

  std::size_t size() const { return labels.size(); }
};

// The labels of one vector, in the order of another.
struct SortedLabels {
  Buffer<Label> labels;  // by position
  Runs ties;             // of the scores that gave the order
  bool has_missing = false;
  Buffer<Key> keys;  // by position, if asked for
};

Column label_scores(const Scores& scores, const Team& team);

// Sorts by score, then by label. The labels travel with the scores, because fetching them
// afterwards would miss the cache once for each item.
SortedLabels sort_labels_by(const Scores& scores, Buffer<Label> labels, const Team& team,
                            bool keep_keys = false);

}  // namespace weightedtau

#endif
