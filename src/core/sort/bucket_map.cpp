#include "sort/bucket_map.h"

#include "base/random.h"
#include "base/simd.h"

namespace weightedtau {
namespace {

constexpr std::size_t kItemsPerBucket = 8192;

// More write streams than this overflow the TLB.
constexpr std::size_t kMostBuckets = 1024;

constexpr std::size_t kSamplesPerBucket = 16;

// The estimate is linear within a segment: for doubles of both signs, a factor of two.
constexpr int kSegmentBits = 12;
constexpr int kMostPrefixBits = 20;

std::vector<Key> draw_sample(const Scores& scores) {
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
KeyRange central_range(std::vector<Key>& sample) {
  constexpr std::ptrdiff_t kLeftOut = kSamplesPerBucket / 4;
  const auto select = [&](std::vector<Key>::iterator nth) {
    std::nth_element(sample.begin(), nth, sample.end());
    return *nth;
  };
  const Key low = select(sample.begin() + kLeftOut);
  const Key high = select(sample.end() - 1 - kLeftOut);
  return {low == 0 ? low : low - 1, high == kMissingKey ? high : high + 1};
}

}  // namespace

BucketMap::BucketMap(const Scores& scores, std::optional<KeyRange> exact_range) {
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

void BucketMap::find_prefixes(const Key* keys, std::size_t n, Key* prefixes, CpuPath cpu) const {
  run_on(cpu, [=, range = range_, dropped = dropped_bits_](auto instructions) WEIGHTEDTAU_INLINE {
    using Keys = typename decltype(instructions)::Keys;
    for_lanes<Keys, Key>(n, [&](auto& key, std::size_t i) WEIGHTEDTAU_INLINE {
      load(key, keys + i);
      const auto capped = key > range.high ? range.high : key;
      store(prefixes + i, (key < range.low ? 0 : capped - range.low) >> dropped);
    });
  });
}

}  // namespace weightedtau
