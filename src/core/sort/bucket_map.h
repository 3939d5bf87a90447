// Cuts keys into buckets of about equal size, whatever their distribution.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/buffer.h"
#include "base/paths.h"
#include "base/random.h"
#include "base/simd.h"
#include "sort/keys.h"

namespace weightedtau {

// A table from the leading bits of a key to its bucket, which never decreases. It follows a
// piecewise linear estimate of the distribution function, made from a sample.
class BucketMap {
 public:
  // Given the exact range, no bucket spans more than a quarter of it, which bounds recursion.
  // Without it the range is estimated, and outliers go to the end buckets.
  BucketMap(const Scores& scores, std::optional<KeyRange> exact_range) {
    std::vector<Key> sample = draw_sample(scores);
    range_ = exact_range ? *exact_range : central_range(sample);
    const int range_bits = bit_width(range_.high - range_.low);
    const int prefix_bits =
        std::min(range_bits, std::clamp(bit_width(scores.size) - 2, kSegmentBits, kMostPrefixBits));
    const int bits_in_segment = std::max(0, prefix_bits - kSegmentBits);
    dropped_bits_ = range_bits - prefix_bits;
    bucket_of_prefix_.resize(std::size_t{1} << prefix_bits);

    std::vector<std::size_t> samples(bucket_of_prefix_.size() >> bits_in_segment);
    find_prefixes(sample.data(), sample.size(), sample.data(), CpuPath::portable);
    for (const Key prefix : sample) ++samples[prefix >> bits_in_segment];

    std::size_t passed = 0;  // samples, of which kSamplesPerBucket make a bucket
    bool after_heavy = false;
    const std::size_t prefixes = std::size_t{1} << bits_in_segment;
    for (std::size_t segment = 0; segment < samples.size(); ++segment) {
      // A heavy segment may be one large tie, which is cheap only if it has a bucket to itself.
      const bool heavy = samples[segment] >= 4 * kSamplesPerBucket;
      const bool new_eighth = segment * 8 % samples.size() == 0;
      if (heavy || after_heavy || new_eighth) {
        passed += kSamplesPerBucket - passed % kSamplesPerBucket;
      }
      std::uint16_t* const buckets = &bucket_of_prefix_[segment * prefixes];
      if (samples[segment] == 0) {
        std::fill_n(buckets, prefixes, passed / kSamplesPerBucket);
      } else {
        for (std::size_t prefix = 0; prefix < prefixes; ++prefix) {
          buckets[prefix] =
              (passed + (samples[segment] * prefix >> bits_in_segment)) / kSamplesPerBucket;
        }
      }
      passed += samples[segment];
      after_heavy = heavy;
    }
  }

  std::size_t buckets() const { return bucket_of_prefix_.back() + std::size_t{1}; }

  // Calls visit(item, key, bucket) for the items in [begin, end).
  template <class Visit>
  void classify(const Scores& scores, std::size_t begin, std::size_t end, CpuPath cpu,
                Visit visit) const {
    const auto classify_batch = [this, scores, cpu, visit](std::size_t first, std::size_t n,
                                                           const Key* keys) {
      KeyBatch prefixes;
      find_prefixes(keys, n, prefixes.data(), cpu);
      const std::uint16_t* const buckets = bucket_of_prefix_.data();
      // Fetching the next scores bit by bit hides the wait for memory behind this work.
      const void* const scores_ahead = scores.slice(first + n, 0).data;
      std::size_t i = 0;
      for (; i + 8 <= n; i += 8) {
        prefetch_after(scores_ahead, 8 * i);
#pragma GCC unroll 8
        for (std::size_t j = 0; j < 8; ++j)
          visit(first + i + j, keys[i + j], buckets[prefixes[i + j]]);
      }
      for (; i < n; ++i) visit(first + i, keys[i], buckets[prefixes[i]]);
    };
    scores.for_key_batches(begin, end, cpu, classify_batch);
  }

 private:
  static constexpr std::size_t kItemsPerBucket = 8192;
  static constexpr std::size_t kSamplesPerBucket = 16;
  static constexpr std::size_t kMostBuckets = 1024;  // More write streams overflow the TLB.

  // The estimate is linear within a segment: for doubles of both signs, a factor of two.
  static constexpr int kSegmentBits = 12;
  static constexpr int kMostPrefixBits = 20;

  static std::vector<Key> draw_sample(const Scores& scores) {
    const std::size_t buckets =
        std::clamp<std::size_t>(scores.size / kItemsPerBucket, 2, kMostBuckets);
    std::vector<Index> items(buckets * kSamplesPerBucket);
    Random random(scores.size);
    for (Index& item : items) item = random.below(static_cast<Index>(scores.size));
    std::vector<Key> sample(items.size());
    scores.gather_keys(items.data(), items.size(), sample.data(), CpuPath::portable);
    return sample;
  }

  // Leaves out the extremes, so that an outlier cannot squeeze the rest into one prefix. One key of
  // margin keeps what is left out apart from a tie at either end.
  static KeyRange central_range(std::vector<Key>& sample) {
    constexpr std::ptrdiff_t kLeftOut = kSamplesPerBucket / 4;
    const auto select = [&](std::vector<Key>::iterator nth) {
      std::nth_element(sample.begin(), nth, sample.end());
      return *nth;
    };
    const Key low = select(sample.begin() + kLeftOut);
    const Key high = select(sample.end() - 1 - kLeftOut);
    return {low == 0 ? low : low - 1, high == kMissingKey ? high : high + 1};
  }

  void find_prefixes(const Key* keys, std::size_t n, Key* prefixes, CpuPath cpu) const {
    for_key_lanes(cpu, n,
                  [=, range = range_, dropped = dropped_bits_](auto& key, std::size_t i)
                      WEIGHTEDTAU_INLINE {
                        load(key, keys + i);
                        const auto capped = key > range.high ? range.high : key;
                        store(prefixes + i, (key < range.low ? 0 : capped - range.low) >> dropped);
                      });
  }

  KeyRange range_;
  int dropped_bits_;
  std::vector<std::uint16_t> bucket_of_prefix_;
};

}  // namespace weightedtau
