// Results that are means of the correlations of some pairs of columns.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/team.h"

namespace weightedtau {

struct Pooling {
  struct Pair {
    Index x;
    Index y;
    Index result;
  };

  std::vector<Pair> pairs;
  std::size_t results;
  bool skips_undefined = false;  // or else one undefined pair leaves its result undefined
};

// Gathers those means in a column-major array with a row for each resample. A resample's pairs must
// come in order and from one thread at a time, so that threads cannot change a bit.
class PooledMeans {
 public:
  PooledMeans(const Pooling& pooling, std::size_t resamples, double* values, const Team& team)
      : pooling_(pooling),
        resamples_(resamples),
        values_(values),
        skipped_(zeroed_buffer<Index>(pooling.skips_undefined ? size() : 0, team)) {
    std::fill_n(values, size(), 0.0);
  }

  void add(std::size_t resample, Pooling::Pair pair, double value) {
    const std::size_t at = resample + pair.result * resamples_;
    if (pooling_.skips_undefined && std::isnan(value)) {
      ++skipped_[at];
    } else {
      values_[at] += value;
    }
  }

  // Turns the sums into means.
  void finish() {
    std::vector<double> pairs(pooling_.results);
    for (const Pooling::Pair pair : pooling_.pairs) ++pairs[pair.result];
    for (std::size_t at = 0; at < size(); ++at)
      values_[at] /= pairs[at / resamples_] - (skipped_.empty() ? 0 : skipped_[at]);
  }

 private:
  std::size_t size() const { return resamples_ * pooling_.results; }

  const Pooling& pooling_;
  std::size_t resamples_;
  double* values_;
  Buffer<Index> skipped_;
};

}  // namespace weightedtau
