// The bookkeeping of a stable, parallel scatter into buckets.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/team.h"

namespace weightedtau {

// Cuts the items into chunks and gives each chunk its own slots in every bucket, so that items
// keep their order within a bucket whichever thread moves them.
class Scatter {
 public:
  // More chunks share the work more evenly, but each needs a counter for every bucket.
  static constexpr std::size_t kMostChunks = 128;

  // count(begin, end, sizes) adds 1 to sizes[bucket] for each item in [begin, end).
  template <class Count>
  Scatter(std::size_t n, std::size_t buckets, const Team& team, const Count& count,
          std::size_t first_slot = 0, std::size_t most_chunks = kMostChunks)
      : n_(n),
        stride_(buckets + 32),
        chunk_(std::max(kBlock, count_blocks(n, most_chunks))),
        slots_(zeroed_buffer<Index>(chunks() * stride_, team)),
        begins_(buckets + 1) {
    for_chunks(team, count);
    Index next = begins_[0] = static_cast<Index>(first_slot);
    for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
      for (std::size_t at = bucket; at < slots_.size(); at += stride_) {
        next += std::exchange(slots_[at], next);
      }
      begins_[bucket + 1] = next;
    }
  }

  // The first slot of each bucket, and then the end of the last.
  std::vector<Index>& begins() { return begins_; }

  std::size_t chunks() const { return count_blocks(n_, chunk_); }
  std::size_t chunk_of(std::size_t item) const { return item / chunk_; }

  // Calls move(begin, end, next) once for each chunk. Its items take the slots next[bucket]++.
  template <class Move>
  void for_chunks(const Team& team, const Move& move) {
    team.run(chunks(), n_, [&](std::size_t chunk) {
      move(chunk * chunk_, std::min(n_, (chunk + 1) * chunk_), &slots_[chunk * stride_]);
    });
  }

 private:
  std::size_t n_;
  std::size_t stride_;  // leaves a gap, so that threads share no cache line
  std::size_t chunk_;
  Buffer<Index> slots_;
  std::vector<Index> begins_;
};

}  // namespace weightedtau
